//! The macros with which generated code gives a declared type its JSON.

/// ```text
/// json_record! { Page<A, B: Ord> { first: "first", r#type: "kind" as Digits } deny_unknown_fields = true }
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __json_record {
    (
        $name:ident $(<$($parameter:ident $(: $bound:path)?),*>)?
        { $($field:ident: $key:literal $(as $form:ty)?),* }
        $(deny_unknown_fields = $denies:literal)?
    ) => {
        $crate::__json_impls! {
            $name [$($($parameter [$($bound)?])*)?] $crate::boundary::json::record::read,
            |record, serializer| $crate::boundary::json::record::write(record, serializer)
        }

        impl $(<$($parameter),*>)? $crate::boundary::json::object::Names
            for $name $(<$($parameter),*>)?
        {
            const TYPE: &'static ::core::primitive::str = ::core::stringify!($name);
            const KEYS: &'static [&'static ::core::primitive::str] = &[$($key),*];
            $(const DENIES_UNKNOWN_FIELDS: ::core::primitive::bool = $denies;)?
        }

        impl $(<$($parameter: $crate::boundary::json::Write),*>)?
            $crate::boundary::json::record::WriteFields for $name $(<$($parameter),*>)?
        {
            fn count(&self) -> ::core::primitive::usize {
                use $crate::boundary::json::forms::*;
                0 $(+ !<Given<$($form)?> as WriteForm<_>>::is_left_out(&self.$field)
                    as ::core::primitive::usize)*
            }

            fn write_fields<__S: $crate::boundary::json::Serializer>(
                &self,
                object: &mut $crate::boundary::json::object::ObjectWriter<__S>,
            ) -> ::core::result::Result<(), __S::Error> {
                use $crate::boundary::json::forms::*;
                $(object.field::<Given<$($form)?>, _>($key, &self.$field)?;)*
                ::core::result::Result::Ok(())
            }
        }

        impl $(<$($parameter: $crate::boundary::json::Read $(+ $bound)?),*>)?
            $crate::boundary::json::record::ReadFields for $name $(<$($parameter),*>)?
        {
            fn read_by_key<'de, __M: $crate::boundary::json::de::MapAccess<'de>>(
                mut object: __M,
            ) -> ::core::result::Result<Self, __M::Error> {
                use $crate::boundary::json::forms::*;
                $(let mut $field = ::core::option::Option::None;)*
                while let ::core::option::Option::Some(key) =
                    $crate::boundary::json::object::next_key::<Self, _>(&mut object)?
                {
                    $(if key == $key {
                        $crate::boundary::json::record::read_field::<Given<$($form)?>, _, _>(
                            &mut object,
                            key,
                            &mut $field,
                        )?;
                    })*
                }
                ::core::result::Result::Ok(Self {$(
                    $field: $crate::boundary::json::record::found_or_absent::<Given<$($form)?>, _, _>(
                        $field, $key,
                    )?
                ),*})
            }

            fn read_in_order<'de, __A: $crate::boundary::json::de::SeqAccess<'de>>(
                mut values: __A,
            ) -> ::core::result::Result<Self, __A::Error> {
                use $crate::boundary::json::forms::*;
                ::core::result::Result::Ok(Self {$(
                    $field: $crate::boundary::json::record::read_next::<Given<$($form)?>, _, _>(
                        &mut values,
                        $key,
                    )?
                ),*})
            }
        }
    };
}

/// ```text
/// json_variant! { Tree<A> { Leaf: "Leaf", Node(a, b, c): "Node" } adjacent("tag", "value") }
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __json_variant {
    (
        $name:ident $(<$($parameter:ident $(: $bound:path)?),*>)?
        { $($case:ident $(($($part:ident),*))?: $tag:literal),* }
        $tagging:ident($($key:literal),*)
    ) => {
        $crate::__json_impls! {
            $name [$($($parameter [$($bound)?])*)?] $crate::boundary::json::variant::$tagging::read,
            |variant, serializer| match variant {
                $(Self::$case $(($($part),*))? => {
                    let parts = $crate::__json_parts!($($($part)*)?);
                    $crate::boundary::json::variant::$tagging::write::<Self, _, _>(
                        serializer, $tag, &parts,
                    )
                })*
            }
        }

        impl $(<$($parameter),*>)? $crate::boundary::json::object::Names
            for $name $(<$($parameter),*>)?
        {
            const TYPE: &'static ::core::primitive::str = ::core::stringify!($name);
            const KEYS: &'static [&'static ::core::primitive::str] = &[$($key),*];
            const TAGS: &'static [&'static ::core::primitive::str] = &[$($tag),*];
        }

        impl $(<$($parameter: $crate::boundary::json::Read $(+ $bound)?),*>)?
            $crate::boundary::json::variant::ReadCase for $name $(<$($parameter),*>)?
        {
            fn is_bare(tag: &::core::primitive::str) -> ::core::primitive::bool {
                $((tag == $tag && ::core::stringify!($($($part)*)?).is_empty()))||*
            }

            fn read_case<'de, __D: $crate::boundary::json::Deserializer<'de>>(
                tag: &::core::primitive::str,
                payload: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $(if tag == $tag {
                    let $crate::__json_parts!($($($part)*)?) =
                        $crate::boundary::json::read_payload(payload)?;
                    return ::core::result::Result::Ok(Self::$case $(($($part),*))?);
                })*
                ::core::unreachable!("the tag is one of TAGS")
            }
        }
    };
}

/// What records and variants share: our traits, and serde's, which forward to them.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_impls {
    (
        $name:ident [$($parameter:ident [$($bound:path)?])*] $read:path,
        |$value:ident, $serializer:ident| $write:expr
    ) => {
        impl<$($parameter: $crate::boundary::json::Write),*> $crate::boundary::json::Write
            for $name<$($parameter),*>
        {
            fn write<__S: $crate::boundary::json::Serializer>(
                &self,
                $serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                let $value = self;
                $write
            }
        }

        impl<$($parameter: $crate::boundary::json::Read $(+ $bound)?),*>
            $crate::boundary::json::Read for $name<$($parameter),*>
        {
            fn read<'de, __D: $crate::boundary::json::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $read(deserializer)
            }
        }

        impl<$($parameter: $crate::boundary::json::Write),*> $crate::boundary::json::Serialize
            for $name<$($parameter),*>
        {
            fn serialize<__S: $crate::boundary::json::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                $crate::boundary::json::Write::write(self, serializer)
            }
        }

        impl<'de, $($parameter: $crate::boundary::json::Read $(+ $bound)?),*>
            $crate::boundary::json::Deserialize<'de> for $name<$($parameter),*>
        {
            fn deserialize<__D: $crate::boundary::json::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $crate::boundary::json::Read::read(deserializer)
            }
        }
    };
}
