# `make` builds and runs the example. With the command installed: `make PREDGEN=predgen`.
PREDGEN ?= cargo run --quiet -p predgen --
CFLAGS ?= -std=c99 -O2 -Wall -Wextra

.PHONY: run
run: main
	./main

main: main.c lines.h
	$(CC) $(CFLAGS) main.c -o $@ -lm

lines.h: lines.pred
	$(PREDGEN) emit $< --lang c --prefix geo_ -o $@
