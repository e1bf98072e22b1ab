#include "table/files.h"

#include "base/status.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static bool copy_path(const char *folder, char path[PATH_MAX])
{
    if (snprintf(path, PATH_MAX, "%s", folder) < PATH_MAX) return true;
    errno = ENAMETOOLONG;
    return false;
}

static bool nearest_folder_is_writable(const char *folder)
{
    char path[PATH_MAX];
    if (!copy_path(folder, path)) return false;
    struct stat about;
    while (stat(path, &about) != 0) {
        char *slash = strrchr(path, '/');
        if (errno != ENOENT) return false;
        if (!slash || slash == path) return access(slash ? "/" : ".", W_OK | X_OK) == 0;
        *slash = '\0';
    }
    errno = ENOTDIR;
    return S_ISDIR(about.st_mode) && access(path, W_OK | X_OK) == 0;
}

bool vrk_can_write_in(const char *folder, vrk_report *report)
{
    return nearest_folder_is_writable(folder) ||
           VRK_FAIL(report, false, "cannot write in the folder '%.150s': %s", folder, strerror(errno));
}

static int open_folder(const char *folder)
{
    char path[PATH_MAX];
    if (!copy_path(folder, path)) return -1;
    for (char *slash = path; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0777); /* a failure shows below */
        *slash = '/';
    }
    if (mkdir(path, 0777) != 0 && errno != EEXIST) return -1;
    return open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

/* A fixed name, so that the next run clears up after one that was killed. */
typedef struct {
    char text[VRK_FILE_NAME_SIZE + 8];
} draft_name;

static draft_name draft_of(const vrk_file *file)
{
    draft_name name;
    snprintf(name.text, sizeof name.text, ".%s.tmp", file->name);
    return name;
}

/* Returns errno's value for a failure, or 0. */
static int write_draft(int folder, const vrk_file *file)
{
    struct stat about;
    if (fstatat(folder, file->name, &about, 0) == 0 && S_ISDIR(about.st_mode)) return EISDIR;
    const draft_name draft = draft_of(file);
    unlinkat(folder, draft.text, 0);
    const int descriptor = openat(folder, draft.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (!stream) {
        const int cause = errno;
        if (descriptor >= 0) close(descriptor);
        return cause;
    }
    errno = EIO;
    file->write(file->content, file->variant, stream);
    int cause = fflush(stream) != 0 || ferror(stream) || fsync(descriptor) != 0 ? errno : 0;
    if (fclose(stream) != 0 && cause == 0) cause = errno;
    return cause;
}

static const int HELD_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGXFSZ};
static volatile sig_atomic_t held_signal;

static void hold(int number)
{
    if (number != SIGXFSZ) held_signal = number; /* that one is reported as a failed write */
}

static bool replace_in(int folder, const char *folder_name, size_t count, const vrk_file *files,
                       vrk_report *report)
{
    int cause = 0;
    size_t i = 0;
    for (; i < count && cause == 0; i++) {
        cause = write_draft(folder, &files[i]);
        if (cause == 0 && held_signal) cause = EINTR;
    }
    if (cause == 0)
        for (i = 0; i < count && cause == 0; i++)
            cause = renameat(folder, draft_of(&files[i]).text, folder, files[i].name) == 0 ? 0 : errno;
    if (cause == 0) return true;
    for (size_t j = 0; j < count; j++) unlinkat(folder, draft_of(&files[j]).text, 0);
    return VRK_FAIL(report, false, "cannot write %.120s/%s: %s", folder_name, files[i - 1].name,
                    strerror(cause));
}

bool vrk_replace_files(const char *folder, size_t count, const vrk_file *files, vrk_report *report)
{
    const int descriptor = open_folder(folder);
    if (descriptor < 0)
        return VRK_FAIL(report, false, "cannot make the folder '%.150s': %s", folder, strerror(errno));
    flock(descriptor, LOCK_EX); /* two runs into one folder take turns */

    struct sigaction holding = {.sa_flags = SA_RESTART}, before[VRK_COUNT(HELD_SIGNALS)];
    holding.sa_handler = hold;
    held_signal = 0;
    for (size_t i = 0; i < VRK_COUNT(HELD_SIGNALS); i++) {
        sigaction(HELD_SIGNALS[i], NULL, &before[i]);
        if (before[i].sa_handler != SIG_IGN) sigaction(HELD_SIGNALS[i], &holding, NULL);
    }
    const bool ok = replace_in(descriptor, folder, count, files, report);
    close(descriptor);
    for (size_t i = 0; i < VRK_COUNT(HELD_SIGNALS); i++) sigaction(HELD_SIGNALS[i], &before[i], NULL);
    if (held_signal) raise(held_signal);
    return ok;
}
