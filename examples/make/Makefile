HAXC ?= haxc
CFLAGS ?= -std=c99 -O2 -Wall -Wextra

frame: main.o checksum.o
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LDLIBS) -o $@

main.o: main.c checksum.h
checksum.o: checksum.c

# One run of a pattern rule makes all of its targets.
%.c %.h: %.hax
	$(HAXC) emit $< --lib -o $*.c --header $*.h --depfile $*.d

-include checksum.d

.PHONY: clean
clean:
	$(RM) frame *.o checksum.c checksum.h checksum.d
