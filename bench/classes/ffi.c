/* ffi.c: ffi.kl1 in C, with a bare ffi_call. */
#include <ffi.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    ffi_type *parameters[] = {&ffi_type_sint};
    ffi_cif interface;
    long sum = 0;

    if (argc != 2 ||
        ffi_prep_cif(&interface, FFI_DEFAULT_ABI, 1, &ffi_type_sint, parameters) != FFI_OK)
        return EXIT_FAILURE;
    for (long count = strtol(argv[1], NULL, 10); count > 0; count--) {
        int argument = (int) -count;
        ffi_sarg value;

        ffi_call(&interface, FFI_FN(abs), &value, (void *[]){&argument});
        sum += value;
    }
    printf("%ld\n", sum);
    return EXIT_SUCCESS;
}
