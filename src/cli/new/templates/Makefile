HAXC ?= haxc
CFLAGS ?= -std=c99 -O2 -Wall -Wextra -ffp-contract=off
LDLIBS += -lm

app: main.o gauge.o
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LDLIBS) -o $@

main.o: main.c gauge.h
gauge.o: gauge.c

# One run of a pattern rule makes all of its targets.
%.c %.h: %.hax
	$(HAXC) emit $< --lib -o $*.c --header $*.h --depfile $*.d

-include gauge.d

.PHONY: test clean
test: app
	$(HAXC) test gauge.hax
	./app

clean:
	$(RM) app *.o gauge.c gauge.h gauge.d
