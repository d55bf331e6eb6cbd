struct record { int member; } record;
int integer, *pointer;

int statements(void) {
  break; // error
  continue; // error
  case 1:; // error
  default:; // error
  if (record) {} // error
  while ((void)0) {} // error
  do {} while (record); // error
  for (; record;) {} // error
  switch (1.5) {} // error
  switch (pointer) {} // error
  switch (integer) {
  case 1: continue; // error
  case 2 - 1: // error
  case 1.5: // error
  case integer: // error
  default:
  default:; // error
  }
twice:
twice:; // error
  goto nowhere; // error
  goto *1.5; // error
  return record; // error
}

void *label_of_another_function(void) {
  return &&twice; // error
}
