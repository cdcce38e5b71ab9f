/* replay.c: gives a fuzz target each file named, without libFuzzer, and prints how many. */
#include "test/fuzz/fuzz.h"

#include <stdbool.h>
#include <sys/stat.h>

/* As under libFuzzer, the block has no byte to spare, so a sanitizer sees a read past the end. */
static bool replay_file(FILE *file)
{
    struct stat status;

    if (fstat(fileno(file), &status) != 0)
        return false;
    size_t size = (size_t) status.st_size;
    uint8_t *input = malloc(size > 0 ? size : 1);
    bool is_read = input && fread(input, 1, size, file) == size;

    if (is_read)
        LLVMFuzzerTestOneInput(input, size);
    free(input);
    return is_read;
}

static bool replay(const char *path)
{
    FILE *file = fopen(path, "rb");

    if (!file)
        return false;
    bool is_read = replay_file(file);

    fclose(file);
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
