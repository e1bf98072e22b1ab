/* The flags that take the material from a file. README.md lists the layouts. */
#ifndef VISCOELASTIC_MATERIAL_H
#define VISCOELASTIC_MATERIAL_H

#include <vrk_study.h>

#define MATERIAL_FLAGS                                                                                       \
    {"material", "FILE", "a table of relaxation times and moduli, in place of --weights and --rates"},       \
        {"columns", "NAMES", "its columns in their order, such as tau,modulus; - for one to ignore"},        \
    {                                                                                                        \
        "equilibrium", "VALUE", "the modulus that never relaxes, beside absolute moduli"                     \
    }

/* A study's `prepare`: makes the file's series the kernel, and says what it understood. */
void read_material(vrk_run *run, const vrk_settings *settings);

#endif
