#include "base/status.h"

#include <stdarg.h>
#include <stdio.h>

const char *vrk_strerror(vrk_status status)
{
    switch (status) {
    case VRK_OK: return "success";
    case VRK_ERROR_ARGUMENT: return "an argument is missing, out of range or not finite";
    case VRK_ERROR_MEMORY: return "not enough memory";
    case VRK_ERROR_CALLBACK: return "a callback failed";
    case VRK_ERROR_BLOW_UP: return "the solution blows up, or stopped being finite";
    case VRK_ERROR_TOLERANCE: return "the tolerance cannot be met";
    case VRK_ERROR_MAX_STEPS: return "the tolerance needs more steps than max_steps allows";
    case VRK_ERROR_DIMENSION: return "the dimension must be 1, 2 or 3";
    case VRK_ERROR_LENGTH: return "a length must lie between 1e-30 and 1e30";
    case VRK_ERROR_MODES:
        return "the number of modes must be from 1 to 2^28 (to 16384 for a matrix; modes times points to "
               "2^28 for eigenpairs)";
    case VRK_ERROR_NOT_FINITE: return "an entry or a value is not finite";
    case VRK_ERROR_NOT_SYMMETRIC: return "the matrix is not symmetric";
    case VRK_ERROR_NOT_DEFINITE:
        return "the matrix is not positive definite, or is singular to within the rounding of its entries";
    case VRK_ERROR_SPECTRUM:
        return "the eigenvalues must lie between 1e-60 and 1e80 (eigenpairs may also have 0, but none that "
               "is negative)";
    case VRK_ERROR_CONDITION: return "the eigenvectors of the matrix do not converge";
    case VRK_ERROR_ORTHONORMAL:
        return "the functions are not orthonormal under the weights, to within 1e-6: check their norms, or "
               "take a finer quadrature rule";
    case VRK_ERROR_KERNEL: return "the kernel's transform is outside the class that can be expanded";
    case VRK_ERROR_ITERATION: return "the iteration of an implicit step does not converge";
    }
    return "unknown status";
}

const char *vrk_version(void)
{
    return VRK_VERSION;
}

void vrk_explain(vrk_report *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(report->message, sizeof report->message, format, arguments);
    va_end(arguments);
}
