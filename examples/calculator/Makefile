# make && ./calculator
CC = sscc
LEX = selfsame lex
YACC = selfsame yacc
YFLAGS = -d

calculator: parser.o scanner.o
	$(CC) $(LDFLAGS) -o $@ parser.o scanner.o -lm

scanner.o: parser.o # For y.tab.h.

clean:
	rm -f calculator *.o y.tab.h
