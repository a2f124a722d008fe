/* Forms that few programs use, all of which `gcc -std=c11` accepts. */
# 1 "rare.c" 3
#pragma GCC diagnostic push
#ident "rare"

/* Specifiers, in any order or left out */
typedef int T, *P, F(T), A[2];
long typedef unsigned U;
const typedef Implicit;
static counter, *cursor = &counter;
bare, (wrapped), *pointed(void);
int;;
_Thread_local _Alignas(16) _Alignas(long) _Atomic(T) _Atomic shared;
extern __thread __signed__ char __const *__restrict__ __volatile spelt;
__extension__ __extension__ typedef unsigned __int128 Wide;
_Complex _Float64x wave = 1.0f64xi;
__builtin_va_list arguments;
__typeof__(T *) typed, typeof, asm;
__typeof(counter, 1) alike;
_Static_assert(sizeof(T[3]) > _Alignof(T), "two " "strings");
_Static_assert(1);
__asm__("nop");

/* Tokens */
unsigned long long integers<::> = <% 0, 017, 0XfFu, 0b101, 1LLU, 2ul, 'ab', L'\'', u'\x41' %>;
double floats[] = { 1., .5e-3f, 1E+2L, 0x.8p1, 0xAp-2, 1.0q };
char text[] = u8"caf\u00e9" "\"", $dollar, été, \u00e0;

/* Structures and enumerations */
struct empty {};
struct __attribute__((packed)) record {
    T T, :0, bits:3 __attribute__((packed)), (*method)(struct record *);;
    const implicit;
    __extension__ union { int a; struct { int b[4]; } inner; };
    _Static_assert(1, "");
    int last
} __attribute__((aligned(8), , unused)) record = { .T = 1, .inner.b[0 ... 1] = 2, last: 3, };
enum T { RED __attribute__((deprecated)) = 1, GREEN, } colour;
int grid[2][2] = { [0] { 1 }, [1][1] = 2 }, none[1] = {};

/* Declarators */
int (*(*table[2])(int, ...))[3], __attribute__((unused)) (__attribute__((unused)) second);
extern int renamed(const char *, ...) __asm__("" "other") __attribute__((const, format(printf, 1, 2)));
void abstract(int (), int (T), int (*)[*], int ([2]), int *const (*)(void), register, int (__attribute__((unused)) T));
void arrays(int n, int a[static const 1], int b[restrict n][*], int c[const *], int (d));
void forward(int n; int a[n], int n);
[[deprecated("why")]] int modern [[maybe_unused]];

/* Old-style definitions */
main() { return 0; }
names(a, b);
static *old(a, b, c) char *a; register b; T c; { return 0; }
int (*(returns)(a))(int T) T a; { return 0; }
_Noreturn static __inline__ void stop(void) { for (;;); }

int statements(int n, ...) {
    __label__ again, T;
    static void *targets[] = { &&again, &&T };
    auto int nested(int);
    int nested(int m) { return m + n; }
    #pragma GCC diagnostic pop
    __extension__ __auto_type inferred = n;
again: __attribute__((unused))
    T declared;
    switch (n) {
    case 1 ... 3: __attribute__((fallthrough));
    case 4: if (n) __attribute__((fallthrough));
    default: break;
    }
    switch (n) case 0: default: n++;
    for (__extension__ int i = 0, j; i < n; i++, j--) if (i) continue; else if (j) break;
    do goto *targets[n]; while (0);
    while (n) goto T;
    __asm__ __volatile__("" ::: "memory", "cc");
    __asm __inline goto("" : [out] "=r"(n) : "r"(n), "i"(1) : : again, T);
T:
}

void expressions(int n, struct record *r, __builtin_va_list list) {
    n = ({ T m = n; m ?: -m; }) ? n, 1 : (T)+(T){ 1 } + sizeof (T){ 2 } + sizeof n + __alignof__ n;
    n <<= n >>= n |= n ^= n &= n %= !n || ~n && n-- - --n < n >> 1 != n / 2;
    __extension__ r->method(r), (*r).inner.b<:0:>++, __real__ wave = __imag wave;
    n = _Generic(n, T: 1, char *: 2, default: __func__[0]);
    n = __builtin_va_arg(list, T) + __builtin_offsetof(struct record, inner.b[n]);
    n = __builtin_choose_expr(__builtin_types_compatible_p(T, const), __builtin_has_attribute(T, aligned(4)), 0);
    typedef int __attribute__((vector_size(16))) Vector;
    Vector v = __builtin_convertvector(v, Vector);
}
