#include "flags/command.h"

#include <string.h>

enum { HELP_MARGIN = 20 };

vrk_flag *vrk_declare_flag(vrk_command *command, vrk_flag_type type)
{
    vrk_flag *flag = &command->flags[command->count++];
    flag->type = type;
    return flag;
}

static vrk_flag *find(vrk_command *command, const char *name, size_t length)
{
    for (vrk_flag *flag = command->flags; flag < command->flags + command->count; flag++)
        if (strlen(flag->type.name) == length && strncmp(flag->type.name, name, length) == 0) return flag;
    return NULL;
}

vrk_flag *vrk_find_flag(vrk_command *command, const char *name)
{
    return find(command, name, strlen(name));
}

static bool starts_a_flag(const char *word)
{
    return strncmp(word, "--", 2) == 0;
}

static bool refuse_word(const vrk_command *command, const char *word, FILE *complaint)
{
    fprintf(complaint, "%s '%.*s'. The flags are:", *word == '-' ? "unknown flag" : "stray word",
            VRK_SHOWN_TEXT, word);
    for (size_t i = 0; i < command->count; i++)
        if (vrk_is_offered(&command->flags[i])) fprintf(complaint, " --%s", command->flags[i].type.name);
    return false;
}

bool vrk_read_command(vrk_command *command, int argc, char *const *argv, FILE *complaint)
{
    for (int i = 1; i < argc; i++) {
        const char *word = strcmp(argv[i], "-h") == 0 ? "--help" : argv[i], *equals = strchr(word, '=');
        vrk_flag *flag = starts_a_flag(word) ? find(command, word + 2, strcspn(word + 2, "=")) : NULL;
        if (!flag || !vrk_is_offered(flag)) return refuse_word(command, word, complaint);
        if (flag->type.kind == VRK_SWITCH) {
            flag->text = word;
            if (!equals) continue;
            fprintf(complaint, "'%.*s': this flag takes no value", VRK_SHOWN_TEXT, word);
            return false;
        }
        if (!equals && (i + 1 == argc || starts_a_flag(argv[i + 1]))) {
            fprintf(complaint, "%s: the value is missing. Allowed: ", word);
            vrk_write_allowed(flag, complaint);
            return false;
        }
        flag->text = equals ? equals + 1 : argv[++i];
        if (!vrk_read_values(flag, complaint)) return false;
    }
    return true;
}

void vrk_write_help(const vrk_command *command, FILE *file)
{
    for (const vrk_flag *flag = command->flags; flag < command->flags + command->count; flag++) {
        if (!vrk_is_offered(flag)) continue;
        const vrk_flag_type *type = &flag->type;
        const char *value = type->list == VRK_SINGLE ? "VALUE" : "LIST";
        if (flag->usual.count == 0) value = type->kind == VRK_TEXT ? type->value_name : "";
        const int used = fprintf(file, "  --%s %s ", type->name, value);
        fprintf(file, "%*s%s", used < HELP_MARGIN ? HELP_MARGIN - used : 0, "", type->meaning);
        if (flag->usual.count > 0) {
            fputs(": ", file);
            vrk_write_allowed(flag, file);
            fprintf(file, "\n%*s(", HELP_MARGIN, "");
            vrk_write_values(flag, &flag->usual, ",", file);
            fputc(')', file);
        }
        fputc('\n', file);
    }
}
