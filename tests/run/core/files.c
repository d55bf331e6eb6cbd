// Streams: writing, appending, seeking and reading back. The program has its own `write`, a name
// that ISO C leaves free.
#include <errno.h>
#include <stdio.h>
#include <string.h>

static const char path[] = "numbers.txt";

static void write(const char *mode, int first, int last) {
  FILE *file = fopen(path, mode);
  for (int i = first; i <= last; i++)
    fprintf(file, "line %d\n", i);
  printf("%ld ", ftell(file));
  printf("%d\n", fclose(file));
}

int main(void) {
  write("w", 1, 2000);
  write("a", 2001, 2002);
  FILE *file = fopen(path, "r+");
  char line[16], block[10000];
  int number;
  printf("%s", fgets(line, sizeof line, file));
  ungetc(fgetc(file) - 32, file);
  printf("%s|", fgets(line, 4, file));
  if (fscanf(file, "e %d", &number) == 1)
    printf("%d %ld\n", number, ftell(file));
  fseek(file, 1, SEEK_CUR);
  fputs("LINE", file);
  rewind(file);
  printf("%zu ", fread(block, 100, 100, file));
  printf("%.6s ", block + 14);
  printf("%zu ", fread(block, 1, sizeof block, file));
  printf("%d %d\n", feof(file) != 0, ferror(file));
  fclose(file);
  remove(path);
  if (!fopen(path, "r"))
    puts(strerror(errno));
}
