// flags: -funsigned-bitfields -fshort-enums -fpack-struct=2
// engines: gcc sscc-O0 sscc-O2
int printf(const char *, ...);

typedef int plain;
typedef signed int explicit;
struct fields { int a : 3; signed b : 3; plain c : 3; explicit d : 3; } all = {7, -1, 7, -1};
enum small { SMALL = 200 };
enum medium { MEDIUM = -200 };
struct spaced { char c; long : 0; long l; };

int main(void) {
  printf("%d %d %d %d\n", all.a, all.b, all.c, all.d);
  printf("%zu %zu %zu\n", sizeof(enum small), sizeof(enum medium), sizeof(struct spaced));
}
