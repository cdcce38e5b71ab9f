/* replay.c: gives a fuzz target each file named, without libFuzzer, and prints how many. */
#include "test/fuzz/fuzz.h"

#include <kl1/text.h>

#include <stdbool.h>

static bool replay(const char *path)
{
    FILE *file = fopen(path, "rb");
    kl1_text input = {0};

    if (!file)
        return false;
    kl1_text_reserve(&input, 0);
    for (int byte = getc(file); byte != EOF; byte = getc(file))
        kl1_text_putc(&input, byte);
    bool is_read = !ferror(file);
    fclose(file);
    if (is_read)
        LLVMFuzzerTestOneInput((const uint8_t *) input.bytes, input.length);
    kl1_text_free(&input);
    return is_read;
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        fprintf(stderr, "%s\n", argv[i]);
        if (!replay(argv[i])) {
            perror(argv[i]);
            return EXIT_FAILURE;
        }
    }
    printf("%d\n", argc - 1);
    return EXIT_SUCCESS;
}
