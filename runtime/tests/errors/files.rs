use lambdascript::include_lambdascript;

include_lambdascript!(rules.ls);
include_lambdascript!("rules.ls", by_name);

fn main() {}
