// The effects that translated programs need and LambdaScript lacks. A cell must be made at a type
// with no variables, since every binding is generalised.

pub type Cell 'a = Slot 'a

pub let new_cell <- Primitive.slot_new

pub let read <- Primitive.slot_get

pub let write <- Primitive.slot_set

pub let print <- Primitive.print
