fn main() {
    let mut lalrpop = lalrpop::Configuration::new();
    lalrpop.emit_rerun_directives(true).set_in_dir("src").process().expect("the grammars are valid");
}
