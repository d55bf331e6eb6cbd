// Descriptors and processes.
#pragma once

#include <sys/types.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2

extern char **environ;

ssize_t read(int descriptor, void *bytes, size_t size);
ssize_t write(int descriptor, const void *bytes, size_t size);
off_t lseek(int descriptor, off_t offset, int origin);
int close(int descriptor);
int dup2(int from, int to);
int pipe(int descriptors[2]);
int ftruncate(int descriptor, off_t size);
int isatty(int descriptor);

int access(const char *path, int mode);
int unlink(const char *path);
int rmdir(const char *path);
ssize_t readlink(const char *path, char *target, size_t size);
char *getcwd(char *path, size_t size);

pid_t getpid(void);
pid_t getppid(void);
pid_t fork(void);
int execve(const char *path, char *const arguments[], char *const environment[]);
int fexecve(int descriptor, char *const arguments[], char *const environment[]);
int execv(const char *path, char *const arguments[]);
_Noreturn void _exit(int status);
