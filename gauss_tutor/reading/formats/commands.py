"""What LaTeX's own commands and environments mean. Data only."""


def _each(table: dict[str, str]) -> dict[str, str]:
    return {name: meaning for meaning, names in table.items() for name in names.split()}


SIGNS = _each(
    {
        "*": "cdot times cross ast centerdot bullet *",
        "/": "div slash",
        "=": "coloneqq coloneq eqqcolon triangleq doteq",
        "≈": "approx thickapprox",
        "≡": "equiv",
        "≠": "ne neq",
        "≤": "le leq leqslant",
        "≥": "ge geq geqslant",
        "<": "lt",
        ">": "gt",
        "∈": "in isin",
        "∉": "notin",
        "⊂": "subset subseteq",
        "⊃": "supset perp",
        "±": "pm",
        "~": "sim simeq cong thicksim backsim",
        "→": "to rightarrow longrightarrow mapsto longmapsto leadsto rightsquigarrow rarr hookrightarrow downarrow "
        "curvearrowright",
        "←": "gets leftarrow longleftarrow larr Leftarrow",
        "↔": "leftrightarrow longleftrightarrow leftrightarrows rightleftarrows updownarrow rightleftharpoons harr "
        "leftrightharpoons lrarr",
        "⇒": "Rightarrow Longrightarrow implies therefore Rarr rArr Downarrow",
        "⇔": "iff Leftrightarrow Longleftrightarrow Lrarr Updownarrow",
        "|": "vert lvert rvert mid vline vrule aug | Vert lVert rVert vdots",
        "…": "dots ldots cdots ddots dotsc dotsb hdots",
        ":": "colon",
        ",": "land wedge",
        "{": "{ lbrace",
        "}": "} rbrace",
        "[": "lbrack",
        "]": "rbrack",
        "(": "lparen lgroup",
        ")": "rparen rgroup",
        "⟨": "langle lang",
        "⟩": "rangle rang",
        "∩": "cap",
        "⊕": "oplus",
        "∅": "emptyset varnothing empty",
        "∀": "forall",
        "'": "prime",
        "_": "_",
        "#": "#",
        "✓": "checkmark",
        "№": "textnumero No",
        "hline": "hline hdashline midrule",
        "over": "over",
    }
)
NAMES = {
    **{name: name for name in ("det", "ker", "dim", "rank", "rk", "rg", "tr", "adj", "Span", "Ker", "im")},
    **_each({"Γ": "Gamma", "Θ": "Theta", "Λ": "Lambda", "Σ": "Sigma", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega"}),
    **_each({"Im": "Im", "T": "top intercal", "mod": "mod bmod pmod", "Δ": "Delta varDelta triangle", "l": "ell"}),
}
ARROWS = _each(
    {
        "→": "xrightarrow xlongrightarrow xmapsto xrightsquigarrow xleftarrow grstep",
        "⇒": "xRightarrow xLongrightarrow",
        "⇔": "xLeftrightarrow xleftrightarrow xLongleftrightarrow xlongleftrightarrow",
        "=": "xlongequal xequal",
    }
)
FRACTIONS = frozenset("frac dfrac tfrac cfrac sfrac nicefrac".split())  # noqa: SIM905
TEXTS = frozenset(
    "text textrm textbf textit textsf texttt textnormal textup textsc emph mbox hbox fbox intertext "  # noqa: SIM905
    "shortintertext".split()
)
ACCENTS = frozenset(("bar", "overline", "tilde", "widetilde", "hat", "widehat"))
# Space, size, fonts and boxes. Whatever follows them in braces is read on.
SPACES = frozenset([*",;:! >", "", "enspace", "thinspace", "space", "hfill", "hfil", "allowbreak", "enskip"])
IDLE = frozenset(
    """displaystyle textstyle scriptstyle scriptscriptstyle limits nolimits nonumber notag mathbf mathrm mathit mathsf
    mathtt mathcal mathscr mathfrak mathnormal boldsymbol bm pmb bold vec overrightarrow underline boxed Aboxed
    operatorname mathop mathrel mathbin mathord mathclap mathllap mathrlap smash ensuremath substack shortstack rm bf
    it sf tt cal tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge bfseries boldmath itshape
    left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bigm Bigm mleft mright cancel
    bcancel xcancel circled mathstrut strut noindent indent centering raggedright maketitle relax protect leavevmode
    begingroup endgroup qed qedhere square blacksquare newpage pagebreak clearpage bigskip medskip smallskip toprule
    bottomrule makeatletter makeatother fi iftrue gtmath gtpivot gtwrong gtgood gtbad gtwarning gtlatin gtcyrillic
    xspace displaylines vb va uline llap rlap""".split()  # noqa: SIM905
)
# How many arguments hold no work.
SKIPPING = {
    name: int(count)
    for name, count in _each(
        {
            "1": "label tag ref eqref cite color textcolor colorbox mathcolor cellcolor rowcolor hspace vspace mspace "
            "phantom hphantom vphantom documentclass usepackage includegraphics cline noalign url href footnote "
            "pagestyle thispagestyle newif scalebox raisebox rotatebox parbox title author date caption newsavebox "
            "cancelto tikzmark tikzmarknode tikzset newcounter stepcounter refstepcounter theoremstyle gtcaption index",
            "2": "setlength setcounter addtocounter addtolength multicolumn multirow resizebox fcolorbox rule "
            "newcolumntype sysdelim spaligndelims",
            "3": "definecolor addcontentsline",
        }
    ).items()
}
SECTIONS = {"chapter": 1, "section": 2, "subsection": 3, "subsubsection": 4, "paragraph": 5}
DISPLAYS = frozenset(
    "equation align alignat flalign gather multline eqnarray displaymath math dmath IEEEeqnarray".split()  # noqa: SIM905
)
# Environments whose first argument in braces is about their layout.
LAID_OUT = frozenset(
    "array subarray tabular alignat alignedat IEEEeqnarray minipage multicols amatrix amat gttable linsys".split()  # noqa: SIM905
)
NUMBERED = frozenset(("enumerate", "questions", "parts", "subparts", "tasks", "compactenum", "inparaenum"))
LISTS = NUMBERED | {"itemize", "description", "list", "gttable", "compactitem"}
UNPRINTED = "comment|lstlisting|minted|tikzpicture|verbatim|sageblock|sagesilent|pycode"
