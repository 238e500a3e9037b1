type rec term =
  | Number(int)
  | Name(string)
  | Plus(term, term)
  | IfBelow(term, term, term, term)
  | Lambda(string, term)
  | Apply(term, term)

type rec value = Int(int) | Closure(string, term, list<(string, value)>)

let rec lookup = (name: string, scope) =>
  switch scope {
  | list{} => Error("unbound " ++ name)
  | list{(key, value), ...rest} => key == name ? Ok(value) : lookup(name, rest)
  }

let rec evaluate = (scope, term) =>
  switch term {
  | Number(n) => Ok(Int(n))
  | Name(name) => lookup(name, scope)
  | Plus(a, b) =>
    switch number(scope, a) {
    | Error(e) => Error(e)
    | Ok(x) =>
      switch number(scope, b) {
      | Error(e) => Error(e)
      | Ok(y) => Ok(Int(x + y))
      }
    }
  | IfBelow(a, b, yes, no) =>
    switch number(scope, a) {
    | Error(e) => Error(e)
    | Ok(x) =>
      switch number(scope, b) {
      | Error(e) => Error(e)
      | Ok(y) => evaluate(scope, x < y ? yes : no)
      }
    }
  | Lambda(name, body) => Ok(Closure(name, body, scope))
  | Apply(f, a) =>
    switch evaluate(scope, f) {
    | Error(e) => Error(e)
    | Ok(func) =>
      switch evaluate(scope, a) {
      | Error(e) => Error(e)
      | Ok(argument) =>
        switch func {
        | Closure(name, body, inner) => evaluate(list{(name, argument), ...inner}, body)
        | Int(_) => Error("not a function")
        }
      }
    }
  }
and number = (scope, term): result<int, string> =>
  switch evaluate(scope, term) {
  | Error(e) => Error(e)
  | Ok(Int(n)) => Ok(n)
  | Ok(Closure(_)) => Error("not a number")
  }

let again = step => Apply(Apply(Name("self"), Name("self")), Plus(Name("n"), Number(step)))

let fib = Lambda("self", Lambda("n", IfBelow(Name("n"), Number(2), Name("n"), Plus(again(-1), again(-2)))))

Console.log(Int.toString(number(list{}, Apply(Apply(fib, fib), Number(31)))->Result.getOr(0)))
