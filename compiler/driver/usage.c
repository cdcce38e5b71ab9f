/* usage.c: what the command says about itself. */
#include "compiler/driver/usage.h"

#include "compiler/driver/common.h"
#include "compiler/driver/settings.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void show(const char *text)
{
    if (fputs(text, stdout) < 0 || fflush(stdout) != 0)
        fail(STATUS_FAILED, "cannot write to standard output: %s", strerror(errno));
    exit(EXIT_SUCCESS);
}

void show_help(void)
{
    show("Usage: kl1cc [OPTION]... FILE...\n"
         "  or:  kl1cc --run [OPTION]... FILE... [-- ARGUMENT...]\n"
         "Compiles KL1 (.kl1) and C (.c) files, and links them with objects and libraries\n"
         "(.o, .a, .so) into a native program.\n"
         "\n"
         "What to make:\n"
         "  -o FILE          name the output (a.out for a program)\n"
         "  -C, -S, -c       stop at C, assembly or object files, written beside the sources\n"
         "  --check          only report errors and warnings\n"
         "  --run            compile into a cache, and run with the arguments after --\n"
         "  -R               with --run, compile even if the cache has the program\n"
         "  --mpi            make a program to start with mpirun\n"
         "  -g               support the tracer (-t) and C debuggers\n"
         "  -O0, -O, -ON     turn optimisation off, or set the C compiler's level (-O2)\n"
         "\n"
         "Messages:\n"
         "  -w               show no warnings\n"
         "  -Werror          make warnings errors\n"
         "  --color=WHEN     auto, always or never\n"
         "  -v               show the commands that are run\n"
         "  -d               show the commands, and run none\n"
         "  -h, --help       show this text\n"
         "  --version        show the version\n"
         "\n"
         "The C compiler and linker:\n"
         "  -I DIR           look for C headers in DIR\n"
         "  -L DIR, -l LIB   look for libraries in DIR; link with LIB\n"
         "  -Fld PROGRAM     the linker, instead of KLIC_LD\n"
         "  -Flo FLAGS       its flags, instead of KLIC_LD_OPTIONS\n"
         "  -p, -pg, -pl     build for a C profiler (-pl: only when linking)\n"
         "  -P N             run up to N compilers at once (one for each processor)\n"
         "KLIC_CC names the C compiler, and KLIC_CC_OPTIONS adds flags for it.\n"
         "\n"
         "KLIC's -n, -t, -dp, -shm, -K, -D, -x and -X are accepted and change nothing.\n"
         "A compiled program lists its own switches when it is given --kl1-help.\n");
}

void show_version(void)
{
    show(FORMAT("kl1cc %s\nC compiler: %s; PARI: %s; MPI: %s\n", settings.version, settings.cc,
                settings.has_pari ? "yes" : "no", settings.has_mpi ? "yes" : "no"));
}
