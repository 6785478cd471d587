/** A worked inverse by the npm package @yaffle/expression, which hands each step of its elimination to a callback. */

import { ExpressionParser, Matrix } from "@yaffle/expression";

const { matrix } = ExpressionParser.parse(process.argv[2]);
const lines = [];
matrix.augment(Matrix.I(matrix.rows())).toRowEchelon(Matrix.GaussJordan, "inverse", (step) => {
  lines.push(`${step.type} R${step.targetRow + 1} by R${step.pivotRow + 1}`, step.newMatrix.toString());
});
console.log(lines.join("\n"));
