/* main.c: runs one Check suite, which the build names with -DSUITE. */
#include <check.h>

#include <stdlib.h>

Suite *SUITE(void);

int main(void)
{
    SRunner *runner = srunner_create(SUITE());

    srunner_run_all(runner, CK_ENV);
    int failures = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
