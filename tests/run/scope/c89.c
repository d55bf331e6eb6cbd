/* In C89, statements are no blocks, and two slashes begin no comment. */
/* flags: -std=c89 */
/* engines: gcc sscc-O0 sscc-O2 */
int printf(const char *, ...);
enum { A = 1, B = 1, C = 1 };
#define U

int main(void) {
  int half = 10 //* remark */ 2
      ;
  if (sizeof(enum { A = 2 })) (void)sizeof(enum { B = 3 });
  while (!sizeof(enum { C = 4 })) {}
  printf("%d %d %d %d %d\n", half, A, B, C, (int)sizeof U"ab");
  return 0;
}
