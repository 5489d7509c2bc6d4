/* calls.c is linked in directly, or as a shared library. */
int check_calls(void);

int main(void) {
    return check_calls() != 0;
}
