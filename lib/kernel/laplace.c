/* A kernel that the user gives by its Laplace transform. It has no closed forms. */
#include "base/status.h"
#include "kernel/family.h"

#include <complex.h>
#include <math.h>
#include <string.h>

static vrk_parameter_list list(const vrk_kernel *kernel, size_t index)
{
    (void)index;
    const size_t count = kernel->parameter_count;
    return (vrk_parameter_list){count <= VRK_MAX_PARAMETERS ? count : 0, kernel->parameters};
}

static double complex evaluate(const vrk_kernel *kernel, double complex z)
{
    return kernel->transform(z, kernel->parameters);
}

static vrk_status check(const vrk_kernel *kernel, vrk_report *report)
{
    if (!kernel->name[0])
        return VRK_REFUSE(report, "vrk_laplace needs a name of 1 to %d bytes", VRK_NAME_SIZE - 1);
    if (!kernel->transform) return VRK_REFUSE(report, "the transform of kernel '%s' is NULL", kernel->name);
    if (kernel->parameter_count > VRK_MAX_PARAMETERS)
        return VRK_REFUSE(report, "kernel '%s' has %zu parameters: the most is %d", kernel->name,
                          kernel->parameter_count, VRK_MAX_PARAMETERS);
    for (size_t i = 0; i < kernel->parameter_count; i++)
        if (isnan(kernel->parameters[i]))
            return VRK_REFUSE(report, "parameter %zu of kernel '%s' is NaN, or the parameters are NULL",
                              i + 1, kernel->name);
    return VRK_OK;
}

const vrk_kernel_type vrk_laplace_type = {.list = list, .check = check, .transform = evaluate};

vrk_kernel vrk_laplace(const char *name, vrk_transform *transform, size_t count, const double *parameters)
{
    vrk_kernel kernel = {.family = VRK_LAPLACE, .transform = transform, .parameter_count = count};
    if (name && strlen(name) < VRK_NAME_SIZE) memcpy(kernel.name, name, strlen(name) + 1);
    for (size_t i = 0; i < count && count <= VRK_MAX_PARAMETERS; i++)
        kernel.parameters[i] = parameters ? parameters[i] : NAN;
    kernel.parameter = kernel.parameters[0];
    return kernel;
}
