# make && ./tinyc samples/primes.tc >primes.code && ./machine primes.code
CC = sscc
LEX = selfsame lex
YACC = selfsame yacc
YFLAGS = -d

all: tinyc machine

tinyc: parser.o scanner.o translate.o
	$(CC) $(LDFLAGS) -o $@ parser.o scanner.o translate.o

scanner.o: parser.o # For y.tab.h.
parser.o scanner.o translate.o: translate.h

clean:
	rm -f tinyc machine *.o y.tab.h
