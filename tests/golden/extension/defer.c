// command: sscc -Wall -c {} -o {out}
#pragma selfsame use defer
void act(void);

void past(void) {
  goto end;
  defer act();
end:;
}

int out_of(int count) {
  defer return 1;
  while (count--) {
    defer { break; }
    defer goto end;
  }
end:
  switch (count) {
  case 1:
    defer act();
  case 2:;
  }
  defer int unused;
  defer missing();
  return count +;
}

defer act();
