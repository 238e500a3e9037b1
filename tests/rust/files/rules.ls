import Regions <- "./regions.ls"

pub type Rate = { region: Regions.Region, inner: Regions.Rate }

pub let rate region <- { region, inner: Regions.rate region }

pub let share amount region <- amount / (Regions.rate region).percent
