// The stand-in for "time" has the property already.
export {};
