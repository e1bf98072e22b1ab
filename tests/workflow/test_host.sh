# shellcheck shell=sh disable=SC2046,SC2086,SC2154
# The library inside another program, as under Python or MATLAB.

# A plug-in whose function solves a problem that is large enough for threads, and returns one coefficient.
write_plugin() {
    cat >../plugin.c <<'END'
#include <stdlib.h>
#include <vrk.h>
static int sine(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    vrk_sin(at->count, u, f);
    return 0;
}
double work(void)
{
    vrk_space *space;
    if (vrk_space_box(2, (double[]){1, 1}, (size_t[]){140, 140}, &space) != VRK_OK) exit(3);
    double *u = calloc(140 * 140, sizeof *u);
    u[0] = 1;
    vrk_problem problem = {vrk_exponential(1), space, u, sine, .t_end = 1};
    if (vrk_solve(&problem, &(vrk_options){.steps = 3}, u, NULL) != VRK_OK) exit(4);
    const double first = u[0];
    free(u);
    vrk_space_free(space);
    return first;
}
END
}

# The host does what the letters of its second argument say: open the plug-in, let it work, close it, run a
# team of its own, or fork and go on in the child. Every result must be the same.
write_host() {
    cat >../host.c <<'END'
#include <dlfcn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>
int main(int argc, char **argv)
{
    void *plugin = NULL;
    double first = 0;
    int status = 0;
    for (const char *step = argv[2]; *step; step++) {
        alarm(100);
        if (*step == 'o' && !(plugin = dlopen(argv[1], RTLD_NOW))) return puts(dlerror()), 1;
        if (*step == 'c') dlclose(plugin), usleep(20000);
        if (*step == 'f' && fork() > 0) return alarm(0), wait(&status), status != 0;
        if (*step == 't') {
#pragma omp parallel
            usleep(1);
        }
        if (*step == 'w') {
            const double result = ((double (*)(void))dlsym(plugin, "work"))();
            if (first != 0 && result != first) return 2;
            first = result;
        }
    }
    _exit(first == 0);
}
END
}

# What this build links with, after the library itself.
libraries() {
    grep -o -- ' -\(l[^ ]*\|L[^ ]*\|pthread\|fopenmp\)' build/flags
}

test_host_may_fork_and_close() {
    write_plugin && write_host
    export OMP_NUM_THREADS=2 OMP_WAIT_POLICY=active LD_LIBRARY_PATH=build
    export ASAN_OPTIONS=detect_leaks=0 # FFTW loses its own planner when it is unloaded
    $CC $SANITIZERS -shared -fPIC -Ilib/include ../plugin.c -Lbuild -lvrk -o ../dynamic.so
    $CC $SANITIZERS -shared -fPIC -Ilib/include ../plugin.c build/libvrk.a $(libraries) -o ../static.so
    $CC $SANITIZERS ../host.c -ldl -o ../plain
    $CC $SANITIZERS $(libraries | grep fopenmp) ../host.c -ldl -o ../threaded
    for plugin in ../dynamic.so ../static.so; do
        for steps in owcowc owfwfw owcfow; do runs 0 ../plain $plugin $steps; done
        for steps in otfw tfow; do runs 0 ../threaded $plugin $steps; done
    done
}

test_host_keeps_its_fftw_to_itself() {
    libraries | grep -q fftw3 || skip
    write_plugin
    cat >../host.c <<'END'
#include <fftw3.h>
double work(void);
static int loops;
static void count_loops(void *(*job)(char *), char *jobs, size_t size, int count, void *user)
{
    for (int i = 0; i < count; i++) job(jobs + i * size);
    loops++;
}
int main(void)
{
    const double first = work();
    fftw_init_threads();
    fftw_complex *z = fftw_alloc_complex(128);
    for (int n = 2; n <= 128; n *= 2) fftw_destroy_plan(fftw_plan_dft_1d(n, z, z, FFTW_BACKWARD, FFTW_MEASURE));
    fftw_free(z);
    if (work() != first) return 1;
    fftw_threads_set_callback(count_loops, NULL);
    fftw_plan_with_nthreads(2);
    if (work() != first || loops > 0 || fftw_planner_nthreads() != 2) return 2;
    fftw_cleanup_threads();
    return work() != first;
}
END
    pkg-config --atleast-version=3.3.9 fftw3 || skip
    $CC $SANITIZERS -Ilib/include ../host.c ../plugin.c -Lbuild -lvrk -lfftw3_threads -lfftw3 -o ../dynamic
    $CC $SANITIZERS -Ilib/include ../host.c ../plugin.c build/libvrk.a -lfftw3_threads $(libraries) -o ../static
    for host in ../dynamic ../static; do runs 0 env OMP_NUM_THREADS=1 LD_LIBRARY_PATH=build $host; done
}

test_host_may_use_fast_math_but_not_the_library() {
    for setting in CFLAGS=-Ofast 'CFLAGS=-O2 -ffast-math' CPPFLAGS=-ffinite-math-only CFLAGS=-fassociative-math \
        LDFLAGS=-funsafe-math-optimizations LDLIBS=-ffast-math "CC=$CC -ffast-math"; do
        runs 2 make BUILD=../unsafe "$setting" ../unsafe/libvrk.a
        said 'vrk needs IEEE arithmetic'
    done
    echo -ffast-math >../hidden
    runs 2 make BUILD=../unsafe CFLAGS=@../hidden ../unsafe/objects/lib/base/mode.o
    said 'vrk needs IEEE arithmetic'

    cat >../host.c <<'END'
#include <stdio.h>
#include <vrk.h>
int main(void)
{
    double x[] = {2, 1e-310};
    vrk_sin(2, x, x);
    printf("%.15f %g\n", x[0], x[1]);
}
END
    $CC $SANITIZERS -Ofast -Ilib/include ../host.c build/libvrk.a $(libraries) -o ../fast
    runs 0 ../fast
    said '0.909297426825682 1e-310'
}
