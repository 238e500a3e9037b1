// What the code that runs tests is built on. No source can name this module.
