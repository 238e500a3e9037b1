//! What a type needs when its values are compared, shown or given to the host: each `Map` and `Set`
//! inside it has to become a list, and no value of the host's own can be looked into.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Copied, Copier};
use crate::core::{Collection, ExportedType, VariableId};
use crate::lower::errors;
use crate::source::Span;
use crate::types::{DataId, DataKind, Type, TypeKind};

#[derive(Default)]
pub(super) struct Inspected {
    inspected: FxHashSet<Type>,
    crossed: FxHashSet<Type>,
    to_list: FxHashMap<Type, VariableId>,
    from_list: Vec<(Type, VariableId)>,
}

impl Inspected {
    pub fn into_conversions(self) -> (FxHashMap<Type, VariableId>, Vec<(Type, VariableId)>) {
        (self.to_list, self.from_list)
    }
}

impl Copier<'_> {
    /// Values of the concrete type `ty` are compared or shown at `span`.
    pub(super) fn inspect(&mut self, ty: Type, span: Span) -> Copied<()> {
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            if !self.inspected.inspected.insert(ty) {
                continue;
            }
            match self.types.kind(ty) {
                TypeKind::Variable(_) => {
                    return Err(errors::inspected_host_value(self.origin.unwrap_or(span), span));
                }
                TypeKind::Function(..) | TypeKind::Slot(_) => {}
                TypeKind::Unit
                | TypeKind::Bool
                | TypeKind::Int
                | TypeKind::Float
                | TypeKind::Str
                | TypeKind::Scalar(_) => {}
                TypeKind::Array(_) | TypeKind::Vector(_) | TypeKind::Data(..) => {
                    pending.extend(self.contents(ty, span))
                }
            }
        }
        Ok(())
    }

    /// Values of the concrete type `ty` pass between the program and its host.
    pub(super) fn cross(&mut self, ty: Type, span: Span) -> Copied<()> {
        self.unfold(ty, span)?;
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            if !self.inspected.crossed.insert(ty) {
                continue;
            }
            self.limit_for_host(ty, span)?;
            // The host gets a handle, and only values of its type arguments are ever converted.
            if self.types.data_of(ty).is_some_and(|data| data.host.opaque)
                && self.collection(ty).is_none()
            {
                pending.extend(self.types.kind(ty).parts());
                continue;
            }
            let contents = self.contents(ty, span);
            if let Some(collection) = self.collection(ty) {
                let signature = self.types.function(&contents, ty);
                let from_list = self.use_at(collection.from_list, signature, span);
                self.inspected.from_list.push((ty, from_list));
            }
            pending.extend(contents);
        }
        Ok(())
    }

    /// The externs, and the `pub` types that have no parameters.
    pub(super) fn cross_declarations(&mut self) -> Copied<()> {
        for declared in self.program.externs.values() {
            self.cross(declared.ty, declared.span)?;
        }
        for exported in &self.program.exported_types {
            if let ExportedType::Alias { ty, span, .. } = exported {
                self.limit_for_host(*ty, *span)?;
            }
            if let ExportedType::Data(id) = exported
                && let Some(span) = self.types.data[*id].span
                && self.types.data[*id].parameters.is_empty()
            {
                let ty = self.types.intern(TypeKind::Data(*id, [].into()));
                self.cross(ty, span)?;
            }
        }
        Ok(())
    }

    fn collection(&self, ty: Type) -> Option<Collection> {
        let TypeKind::Data(data, _) = self.types.kind(ty) else { return None };
        self.program.collections.iter().find(|collection| collection.data == *data).copied()
    }

    /// The types one level inside `ty`. That of a `Map` or `Set` is its list.
    fn contents(&mut self, ty: Type, span: Span) -> Vec<Type> {
        let TypeKind::Data(data, arguments) = self.types.kind(ty).clone() else {
            return self.types.kind(ty).parts().collect();
        };
        let Some(collection) = self.collection(ty) else {
            let constructors = 0..self.types.data[data].constructors.len();
            return constructors.flat_map(|each| self.types.fields(ty, each)).collect();
        };
        let list = self.list_of(data, &arguments);
        let signature = self.types.function(&[ty], list);
        let to_list = self.use_at(collection.to_list, signature, span);
        self.inspected.to_list.insert(ty, to_list);
        vec![list]
    }

    fn list_of(&mut self, collection: DataId, arguments: &[Type]) -> Type {
        let element = match self.types.data[collection].kind {
            DataKind::Map => self.types.vector(arguments),
            DataKind::Set => arguments[0],
            DataKind::Variant | DataKind::Record | DataKind::Regex => {
                unreachable!("not a collection")
            }
        };
        self.types.list(element)
    }
}
