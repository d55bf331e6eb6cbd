struct record { int member; } record;
int integer, *pointer;

int statements(void) {
  break; // error: 'break' is not within a loop or a switch
  continue; // error: 'continue' is not within a loop
  case 1:; // error: 'case' is not within a switch
  default:; // error: 'default' is not within a switch
  if (record) {} // error: a condition must be a scalar, not 'struct record'
  while ((void)0) {} // error: a condition must be a scalar, not 'void'
  do {} while (record); // error: a condition must be a scalar, not 'struct record'
  for (; record;) {} // error: a condition must be a scalar, not 'struct record'
  switch (1.5) {} // error: 'switch' takes an integer, not 'double'
  switch (pointer) {} // error: 'switch' takes an integer, not 'int *'
  switch (integer) {
  case 1: continue; // error: 'continue' is not within a loop
  case 2 - 1: // error: the value 1 already has a case
  case 1.5: // error: the value of a case must be an integer constant
  case integer: // error: the value of a case must be an integer constant
  default:
  default:; // error: this switch already has a 'default'
  }
twice:
twice:; // error: label 'twice' is defined twice
  goto nowhere; // error: label 'nowhere' is not defined
  goto *1.5; // error: 'goto *' takes a pointer, not 'double'
  return record; // error: cannot convert 'struct record' to 'int' in a return
}

void *label_of_another_function(void) {
  return &&twice; // error: label 'twice' is not defined
}
