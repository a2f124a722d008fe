//! The C that the tests read.

use super::ast::{Declaration, External, Specifier};
use super::{C, gcc};
use crate::corpus;

pub const RARE: &str = include_str!("../../../examples/c/rare.c");

/// Those of C11, and then those of POSIX.1-2017 that glibc has.
pub const HEADERS: &str = "
    assert.h complex.h ctype.h errno.h fenv.h float.h inttypes.h iso646.h limits.h locale.h math.h setjmp.h signal.h
    stdalign.h stdarg.h stdatomic.h stdbool.h stddef.h stdint.h stdio.h stdlib.h stdnoreturn.h string.h tgmath.h
    threads.h time.h uchar.h wchar.h wctype.h

    aio.h arpa/inet.h cpio.h dirent.h dlfcn.h fcntl.h fmtmsg.h fnmatch.h ftw.h glob.h grp.h iconv.h langinfo.h libgen.h
    monetary.h mqueue.h net/if.h netdb.h netinet/in.h netinet/tcp.h nl_types.h poll.h pthread.h pwd.h regex.h sched.h
    search.h semaphore.h spawn.h strings.h sys/ipc.h sys/mman.h sys/msg.h sys/resource.h sys/select.h sys/sem.h
    sys/shm.h sys/socket.h sys/stat.h sys/statvfs.h sys/time.h sys/times.h sys/types.h sys/uio.h sys/un.h sys/utsname.h
    sys/wait.h syslog.h tar.h termios.h ulimit.h unistd.h utime.h utmpx.h wordexp.h";

/// What is left of a file that includes these headers, once `gcc -E` has run with `flags`.
pub fn headers<'a>(names: impl IntoIterator<Item = &'a str>, flags: &[&str]) -> String {
    let includes: String = names.into_iter().map(|name| format!("#include <{name}>\n")).collect();
    gcc::preprocess(&includes, flags)
}

/// Lua's own sources, preprocessed.
pub fn lua() -> Vec<String> {
    let files = corpus::files(&corpus::fetched("c"), "i");
    assert!(files.len() >= 30, "only {} files", files.len());
    files.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

/// The smallest of those that have a fair number of statements.
pub fn small_lua() -> impl Iterator<Item = String> {
    let mut files = lua();
    files.retain(|text| text.matches("if (").count() >= 15);
    files.sort_by_key(String::len);
    files.into_iter().take(6)
}

/// The first few functions of `text`, if it has so many, with only the typedefs before them.
pub fn excerpt(text: &str) -> Option<String> {
    const FUNCTIONS: usize = 6;
    let is_typedef = |specifier: &Specifier<'_>| matches!(specifier, Specifier::Typedef);
    let mut excerpt = String::new();
    let mut functions = 0;
    for item in C::default().translation_unit().parse(text).unwrap().items {
        match item {
            External::Declaration(Declaration::Names { specifiers, span, .. }) if specifiers.iter().any(is_typedef) => {
                excerpt += &text[span];
            }
            External::Function(function) => {
                excerpt += &text[function.span];
                functions += 1;
            }
            _ => continue,
        }
        excerpt.push('\n');
        if functions == FUNCTIONS {
            return Some(excerpt);
        }
    }
    None
}

/// Real programs seldom hide a typedef name. This makes typedef names of what Lua calls its parameters and variables,
/// so that nearly every function hides some, and uses them as types after each function.
pub fn with_shadowing(text: &str) -> String {
    let mut shadowed = String::from("typedef int L, i, n, s;\n");
    let mut copied = 0;
    for item in C::default().translation_unit().parse(text).unwrap().items {
        if let External::Function(function) = item {
            shadowed += &text[copied..function.span.end];
            shadowed += "\nvoid probe(L *, i *, n *, s *);";
            copied = function.span.end;
        }
    }
    shadowed + &text[copied..]
}
