parser grammar GrauntParser;

options { tokenVocab = GrauntLexer; }

// The compiler parses each statement of a script alone, so that one fault does not hide the next.
loneStatement  : statement EOF;
loneExpression : expression EOF;

statement
    : study | parameter | definition | function | inclusion
    | schedule | population | process | crisis | survey | estimator
    | experiment | calibration
    | output | plot | note | expectation
    ;

study       : STUDY text block?;
parameter   : PARAM name ASSIGN expression;
definition  : LET name ASSIGN expression;
function    : FUNCTION name OPEN_PAREN names? CLOSE_PAREN ASSIGN expression;
inclusion   : IMPORT text;
output      : OUTPUT name (ASSIGN expression)?;
plot        : PLOT expression block;
note        : NOTE text;
expectation : EXPECT claim = expression (WITHIN tolerance = expression)?;

// The model. The properties that a block takes are declared with the built-ins, not here.
schedule    : SCHEDULE name (COLON kind)? ASSIGN value = expression (BY axes FROM source = expression)?;
kind        : name (PER per += (NUMBER | WORD))*;
axes        : axis (COMMA axis)*;
axis        : (role = name COLON)? (name OPEN_PAREN column = name CLOSE_PAREN | column = name);
population  : POPULATION name (EXTENDS name)? block;
process     : PROCESS name block;
crisis      : CRISIS name block;
survey      : SURVEY name block;
estimator   : ESTIMATOR name COLON name block?;
experiment  : EXPERIMENT name block;
calibration : CALIBRATION name block;

block : OPEN_BRACE separator* (member (separator+ member)* separator*)? CLOSE_BRACE;
separator : NEWLINE | COMMA;
member
    : name COLON expression                                                  # property
    | name COLON name ASSIGN expression                                      # assignment
    | STATE name COLON names                                                 # states
    | VARY name IN expression                                                # variation
    | ADJUST name (BY names)? FROM lower = expression TO upper = expression  # adjustment
    | name name? block?                                                      # section
    ;

// From the tightest binding to the loosest.
expression
    : primary                                                                          # atom
    | expression DOT (call | name)                                                     # selection
    | expression PER (NUMBER | WORD)                                                   # per
    | <assoc = right> expression op = POWER expression                                 # binary
    | op = (MINUS | PLUS) expression                                                   # unary
    | expression op = (TIMES | DIVIDE) expression                                      # binary
    | expression op = (PLUS | MINUS) expression                                        # binary
    | expression op = (THROUGH | UNTIL) expression                                     # binary
    | expression THROUGH                                                               # openRange
    | expression op = STEP expression                                                  # binary
    | expression PIPE call                                                             # pipe
    | expression op = (EQUAL | UNEQUAL | LESS | AT_MOST | GREATER | AT_LEAST | IN) expression # binary
    | op = NOT expression                                                              # unary
    | expression op = AND expression                                                   # binary
    | expression op = OR expression                                                    # binary
    | IF expression THEN expression ELSE expression                                    # conditional
    ;

primary
    : NUMBER (PERCENT | WORD)?                                               # quantity
    | DAY                                                                    # day
    | text                                                                   # textual
    | (TRUE | FALSE | MISSING)                                               # constant
    | TABLE OPEN_BRACE NEWLINE* header (NEWLINE+ row)* NEWLINE* CLOSE_BRACE  # table
    | call                                                                   # invocation
    | name                                                                   # reference
    | OPEN_PAREN expression CLOSE_PAREN                                      # parenthesized
    | OPEN_BRACKET (expression (COMMA expression)* COMMA?)? CLOSE_BRACKET    # list
    ;

call     : name OPEN_PAREN (argument (COMMA argument)* COMMA?)? CLOSE_PAREN;
argument : ((name | MISSING) COLON)? expression;
header   : name (BAR name)*;
row      : expression (BAR expression)*;
names    : name (COMMA name)*;
text     : TEXT | LONG_TEXT;

name
    : WORD | QUOTED_NAME
    | STUDY | PARAM | LET | FUNCTION | IMPORT | SCHEDULE | POPULATION | EXTENDS | CRISIS | SURVEY | ESTIMATOR
    | PROCESS | STATE | EXPERIMENT | VARY | CALIBRATION | ADJUST | OUTPUT | PLOT | NOTE | EXPECT | WITHIN
    | TABLE | BY | FROM | TO | STEP | PER
    ;
