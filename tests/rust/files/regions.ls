pub type Region = | North | South
pub type Rate = { percent: int }

pub let rate region <- { percent: if region == North then 10 else 0 }
