use super::located::Located;

pub fn is_rules(_text: &str) -> bool { false }

pub fn parse(_text: &str, _warnings: &mut Vec<String>) -> Vec<Located> { todo!() }
