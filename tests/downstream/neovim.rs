//! The language server example, with neovim as its client.

use crate::scratch::{Scratch, grammar_by_path, root};
use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const TIMEOUT: Duration = Duration::from_secs(60);

/// The emoji has four bytes and two UTF-16 units, so a column in the wrong encoding is off by two or more.
const TEXT: &str = "-- café\nprint('é😀', 1)\nreturn\n";

/// Builds it in a crate of its own, which shows that the manual lists all that a copy depends on.
fn build_server() -> Command {
    let dependencies =
        format!("{}\nlsp-server = \"0.10\"\nlsp-types = \"0.97\"\nserde_json = \"1\"", grammar_by_path());
    let scratch = Scratch::new("lua-server", 2024, &dependencies);
    let server = ["main.rs", "lua.rs", "server.rs"].map(|file| ("language_server", "src", file));
    let grammar = ["ast.rs", "syntax.rs", "text.rs"].map(|file| ("lua", "lua", file));
    for (from, to, file) in server.into_iter().chain(grammar) {
        let source = fs::read_to_string(root().join("examples").join(from).join(file)).unwrap();
        scratch.write(&format!("{to}/{file}"), &source);
    }
    scratch.cargo("build");
    Scratch::program("lua-server")
}

#[test]
#[ignore = "runs cargo and neovim"]
fn neovim_shows_a_diagnostic_and_applies_its_fix() {
    let server = build_server();
    let folder = root().join("target/scratch/lua-server");
    fs::write(folder.join("edited.lua"), TEXT).unwrap();
    fs::write(folder.join("client.lua"), include_str!("neovim.lua")).unwrap();
    let output = File::create(folder.join("output.txt")).unwrap();
    let mut neovim = Command::new("nvim")
        .args(["--headless", "-u", "NONE", "-i", "NONE", "-n", "edited.lua", "-c", "luafile client.lua"])
        .current_dir(&folder)
        .env("LUA_SERVER", server.get_program())
        .envs(["CONFIG", "DATA", "STATE", "CACHE"].map(|kind| (format!("XDG_{kind}_HOME"), &folder)))
        .stdin(Stdio::null())
        .stdout(output.try_clone().unwrap())
        .stderr(output)
        .spawn()
        .expect("nvim is installed");

    let deadline = Instant::now() + TIMEOUT;
    while neovim.try_wait().unwrap().is_none() && Instant::now() < deadline {
        std::thread::sleep(Duration::from_millis(20));
    }
    neovim.kill().unwrap();
    let status = neovim.wait().unwrap();
    let output = fs::read_to_string(folder.join("output.txt")).unwrap();
    assert!(status.success(), "{status}\n{output}");

    let wanted = [
        "edited: print('é😀', then 1)",
        r#"diagnostic at line 1, bytes 16 to 20: expected an expression, found "then"; deleted "then""#,
        "chose: Delete `then`",
        "fixed: print('é😀',  1)",
        "the server exited with 0",
    ];
    assert_eq!(fs::read_to_string(folder.join("seen.txt")).unwrap().lines().collect::<Vec<_>>(), wanted);
}
