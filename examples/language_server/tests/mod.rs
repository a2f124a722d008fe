//! The server, run in this process on a script of messages.

mod client;
mod features;
mod protocol;
