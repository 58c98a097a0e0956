% Cutting, joining and indexing arrays, in each number of dimensions.

function var $T: element(var $$A: i, var $$B: j, var $$C: k, array[$$A, $$B, $$C] of var $T: x) = x[i, j, k];

% The elements of `x` whose index in each dimension lies in that dimension's set of `s`, under new index sets.
function array[$$A] of any $T: slice_1d(array[$X] of any $T: x, array[int] of set of int: s,
    set of $$A: dims1) =
  array1d(dims1, [nth(x, p + 1) | p in slice_offsets(x, s, length(s))]);
function array[$$A, $$B] of any $T: slice_2d(array[$X] of any $T: x, array[int] of set of int: s,
    set of $$A: dims1, set of $$B: dims2) =
  array2d(dims1, dims2, [nth(x, p + 1) | p in slice_offsets(x, s, length(s))]);
function array[$$A, $$B, $$C] of any $T: slice_3d(array[$X] of any $T: x, array[int] of set of int: s,
    set of $$A: dims1, set of $$B: dims2, set of $$C: dims3) =
  array3d(dims1, dims2, dims3, [nth(x, p + 1) | p in slice_offsets(x, s, length(s))]);
function array[$$A, $$B, $$C, $$D] of any $T: slice_4d(array[$X] of any $T: x, array[int] of set of int: s,
    set of $$A: dims1, set of $$B: dims2, set of $$C: dims3, set of $$D: dims4) =
  array4d(dims1, dims2, dims3, dims4, [nth(x, p + 1) | p in slice_offsets(x, s, length(s))]);
function array[$$A, $$B, $$C, $$D, $$E] of any $T: slice_5d(array[$X] of any $T: x,
    array[int] of set of int: s, set of $$A: dims1, set of $$B: dims2, set of $$C: dims3, set of $$D: dims4,
    set of $$E: dims5) =
  array5d(dims1, dims2, dims3, dims4, dims5, [nth(x, p + 1) | p in slice_offsets(x, s, length(s))]);
function array[$$A, $$B, $$C, $$D, $$E, $$F] of any $T: slice_6d(array[$X] of any $T: x,
    array[int] of set of int: s, set of $$A: dims1, set of $$B: dims2, set of $$C: dims3, set of $$D: dims4,
    set of $$E: dims5, set of $$F: dims6) =
  array6d(dims1, dims2, dims3, dims4, dims5, dims6, [nth(x, p + 1) | p in slice_offsets(x, s, length(s))]);

% Where the slice's elements would lie, counted from 0, if `x` had only its first `d` dimensions.
function array[int] of int: slice_offsets(array[$X] of any $T: x, array[int] of set of int: s, int: d)
  :: internal =
  if d = 0 then [0]
  else
    let {
      set of int: whole = dimension(x, d);
      set of int: part = if is_finite(card(nth(s, d))) then nth(s, d) else nth(s, d) intersect whole endif;
      constraint part subset whole;
    } in [before * card(whole) + i - min(whole) | before in slice_offsets(x, s, d - 1), i in part]
  endif;

% `x[i]` at the index `(S1[i], S2[i], …)`.
function array[$$A] of any $T: arrayNd(array[int] of $$A: S1, array[int] of any $T: x) =
  [key: x[k] | k in index_set(x), key = S1[k]];
function array[$$A, $$B] of any $T: arrayNd(array[int] of $$A: S1, array[int] of $$B: S2,
    array[int] of any $T: x) =
  [key: x[k] | k in index_set(x), key = (S1[k], S2[k])];
function array[$$A, $$B, $$C] of any $T: arrayNd(array[int] of $$A: S1, array[int] of $$B: S2,
    array[int] of $$C: S3, array[int] of any $T: x) =
  [key: x[k] | k in index_set(x), key = (S1[k], S2[k], S3[k])];
function array[$$A, $$B, $$C, $$D] of any $T: arrayNd(array[int] of $$A: S1, array[int] of $$B: S2,
    array[int] of $$C: S3, array[int] of $$D: S4, array[int] of any $T: x) =
  [key: x[k] | k in index_set(x), key = (S1[k], S2[k], S3[k], S4[k])];
function array[$$A, $$B, $$C, $$D, $$E] of any $T: arrayNd(array[int] of $$A: S1, array[int] of $$B: S2,
    array[int] of $$C: S3, array[int] of $$D: S4, array[int] of $$E: S5, array[int] of any $T: x) =
  [key: x[k] | k in index_set(x), key = (S1[k], S2[k], S3[k], S4[k], S5[k])];
function array[$$A, $$B, $$C, $$D, $$E, $$F] of any $T: arrayNd(array[int] of $$A: S1, array[int] of $$B: S2,
    array[int] of $$C: S3, array[int] of $$D: S4, array[int] of $$E: S5, array[int] of $$F: S6,
    array[int] of any $T: x) =
  [key: x[k] | k in index_set(x), key = (S1[k], S2[k], S3[k], S4[k], S5[k], S6[k])];

% `concat_index_d` puts `y` after `x` along dimension `d`, which is then indexed from 1.
function array[int] of any $T: concat_index_1(array[$$X] of any $T: x, array[$$Y] of any $T: y) =
  array1d(joint_indices(x, y, 1), interleave(x, y, 1, 1));
function array[int, $$B] of any $T: concat_index_1(array[$$X, $$B] of any $T: x, array[$$Y, $$B] of any $T: y)
    =
  array2d(joint_indices(x, y, 1), index_set_2of2(x), interleave(x, y, 1, 2));
function array[int, $$B, $$C] of any $T: concat_index_1(array[$$X, $$B, $$C] of any $T: x,
    array[$$Y, $$B, $$C] of any $T: y) =
  array3d(joint_indices(x, y, 1), index_set_2of3(x), index_set_3of3(x), interleave(x, y, 1, 3));
function array[int, $$B, $$C, $$D] of any $T: concat_index_1(array[$$X, $$B, $$C, $$D] of any $T: x,
    array[$$Y, $$B, $$C, $$D] of any $T: y) =
  array4d(joint_indices(x, y, 1), index_set_2of4(x), index_set_3of4(x), index_set_4of4(x), interleave(x, y, 1,
  4));
function array[int, $$B, $$C, $$D, $$E] of any $T: concat_index_1(array[$$X, $$B, $$C, $$D, $$E] of any $T: x,
    array[$$Y, $$B, $$C, $$D, $$E] of any $T: y) =
  array5d(joint_indices(x, y, 1), index_set_2of5(x), index_set_3of5(x), index_set_4of5(x), index_set_5of5(x),
  interleave(x, y, 1, 5));
function
    array[int, $$B, $$C, $$D, $$E, $$F] of any $T: concat_index_1(array[$$X, $$B, $$C, $$D, $$E, $$F] of any $T: x,
    array[$$Y, $$B, $$C, $$D, $$E, $$F] of any $T: y) =
  array6d(joint_indices(x, y, 1), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x),
  index_set_6of6(x), interleave(x, y, 1, 6));
function array[$$A, int] of any $T: concat_index_2(array[$$A, $$X] of any $T: x, array[$$A, $$Y] of any $T: y)
    =
  array2d(index_set_1of2(x), joint_indices(x, y, 2), interleave(x, y, 2, 2));
function array[$$A, int, $$C] of any $T: concat_index_2(array[$$A, $$X, $$C] of any $T: x,
    array[$$A, $$Y, $$C] of any $T: y) =
  array3d(index_set_1of3(x), joint_indices(x, y, 2), index_set_3of3(x), interleave(x, y, 2, 3));
function array[$$A, int, $$C, $$D] of any $T: concat_index_2(array[$$A, $$X, $$C, $$D] of any $T: x,
    array[$$A, $$Y, $$C, $$D] of any $T: y) =
  array4d(index_set_1of4(x), joint_indices(x, y, 2), index_set_3of4(x), index_set_4of4(x), interleave(x, y, 2,
  4));
function array[$$A, int, $$C, $$D, $$E] of any $T: concat_index_2(array[$$A, $$X, $$C, $$D, $$E] of any $T: x,
    array[$$A, $$Y, $$C, $$D, $$E] of any $T: y) =
  array5d(index_set_1of5(x), joint_indices(x, y, 2), index_set_3of5(x), index_set_4of5(x), index_set_5of5(x),
  interleave(x, y, 2, 5));
function array[$$A,
    int, $$C, $$D, $$E, $$F] of any $T: concat_index_2(array[$$A, $$X, $$C, $$D, $$E, $$F] of any $T: x,
    array[$$A, $$Y, $$C, $$D, $$E, $$F] of any $T: y) =
  array6d(index_set_1of6(x), joint_indices(x, y, 2), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x),
  index_set_6of6(x), interleave(x, y, 2, 6));
function array[$$A, $$B, int] of any $T: concat_index_3(array[$$A, $$B, $$X] of any $T: x,
    array[$$A, $$B, $$Y] of any $T: y) =
  array3d(index_set_1of3(x), index_set_2of3(x), joint_indices(x, y, 3), interleave(x, y, 3, 3));
function array[$$A, $$B, int, $$D] of any $T: concat_index_3(array[$$A, $$B, $$X, $$D] of any $T: x,
    array[$$A, $$B, $$Y, $$D] of any $T: y) =
  array4d(index_set_1of4(x), index_set_2of4(x), joint_indices(x, y, 3), index_set_4of4(x), interleave(x, y, 3,
  4));
function array[$$A, $$B, int, $$D, $$E] of any $T: concat_index_3(array[$$A, $$B, $$X, $$D, $$E] of any $T: x,
    array[$$A, $$B, $$Y, $$D, $$E] of any $T: y) =
  array5d(index_set_1of5(x), index_set_2of5(x), joint_indices(x, y, 3), index_set_4of5(x), index_set_5of5(x),
  interleave(x, y, 3, 5));
function array[$$A, $$B,
    int, $$D, $$E, $$F] of any $T: concat_index_3(array[$$A, $$B, $$X, $$D, $$E, $$F] of any $T: x,
    array[$$A, $$B, $$Y, $$D, $$E, $$F] of any $T: y) =
  array6d(index_set_1of6(x), index_set_2of6(x), joint_indices(x, y, 3), index_set_4of6(x), index_set_5of6(x),
  index_set_6of6(x), interleave(x, y, 3, 6));
function array[$$A, $$B, $$C, int] of any $T: concat_index_4(array[$$A, $$B, $$C, $$X] of any $T: x,
    array[$$A, $$B, $$C, $$Y] of any $T: y) =
  array4d(index_set_1of4(x), index_set_2of4(x), index_set_3of4(x), joint_indices(x, y, 4), interleave(x, y, 4,
  4));
function array[$$A, $$B, $$C, int, $$E] of any $T: concat_index_4(array[$$A, $$B, $$C, $$X, $$E] of any $T: x,
    array[$$A, $$B, $$C, $$Y, $$E] of any $T: y) =
  array5d(index_set_1of5(x), index_set_2of5(x), index_set_3of5(x), joint_indices(x, y, 4), index_set_5of5(x),
  interleave(x, y, 4, 5));
function array[$$A, $$B, $$C,
    int, $$E, $$F] of any $T: concat_index_4(array[$$A, $$B, $$C, $$X, $$E, $$F] of any $T: x,
    array[$$A, $$B, $$C, $$Y, $$E, $$F] of any $T: y) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), joint_indices(x, y, 4), index_set_5of6(x),
  index_set_6of6(x), interleave(x, y, 4, 6));
function array[$$A, $$B, $$C, $$D, int] of any $T: concat_index_5(array[$$A, $$B, $$C, $$D, $$X] of any $T: x,
    array[$$A, $$B, $$C, $$D, $$Y] of any $T: y) =
  array5d(index_set_1of5(x), index_set_2of5(x), index_set_3of5(x), index_set_4of5(x), joint_indices(x, y, 5),
  interleave(x, y, 5, 5));
function array[$$A, $$B, $$C, $$D,
    int, $$F] of any $T: concat_index_5(array[$$A, $$B, $$C, $$D, $$X, $$F] of any $T: x,
    array[$$A, $$B, $$C, $$D, $$Y, $$F] of any $T: y) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), joint_indices(x, y, 5),
  index_set_6of6(x), interleave(x, y, 5, 6));
function array[$$A, $$B, $$C, $$D, $$E,
    int] of any $T: concat_index_6(array[$$A, $$B, $$C, $$D, $$E, $$X] of any $T: x,
    array[$$A, $$B, $$C, $$D, $$E, $$Y] of any $T: y) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x),
  joint_indices(x, y, 6), interleave(x, y, 6, 6));

function set of int: joint_indices(array[$X] of any $T: x, array[$Y] of any $T: y, int: d) :: internal =
  1..card(dimension(x, d)) + card(dimension(y, d));
function array[int] of any $T: interleave(array[$X] of any $T: x, array[$Y] of any $T: y, int: d, int: rank)
  :: internal =
  let {
    constraint assert(forall(e in 1..rank where e != d)(dimension(x, e) = dimension(y, e)),
                      "concat_index_\(d): the arrays must have the same index sets in the other dimensions");
    int: runs = product(e in 1..d - 1)(card(dimension(x, e)));
    int: m = length(x) div max(runs, 1);
    int: n = length(y) div max(runs, 1);
  } in [if i <= m then nth(x, run * m + i) else nth(y, run * n + i - m) endif
        | run in 0..runs - 1, i in 1..m + n];

% The same array, with integers in the place of enum indices.
function array[int] of any $T: index2int(array[$$E] of any $T: x) = x;
function array[int, int] of any $T: index2int(array[$$E, $$F] of any $T: x) = x;
function array[int, int, int] of any $T: index2int(array[$$E, $$F, $$G] of any $T: x) = x;
function array[int, int, int, int] of any $T: index2int(array[$$E, $$F, $$G, $$H] of any $T: x) = x;
function array[int, int, int, int, int] of any $T:
  index2int(array[$$E, $$F, $$G, $$H, $$I] of any $T: x) = x;
function array[int, int, int, int, int, int] of any $T:
  index2int(array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x) = x;

% The slices of `x` whose index in one dimension is in `S`, numbered from 1 in that dimension.
function array[int] of any $T: select_from_index_1(
  array[$$A] of any $T: x, set of $$A: S) =
  array1d(1..card(S), [x[i] | i in S]);
function array[int, $$B] of any $T: select_from_index_1(
  array[$$A, $$B] of any $T: x, set of $$A: S) =
  array2d(1..card(S), index_set_2of2(x), [x[i, j] | i in S, j in index_set_2of2(x)]);
function array[int, $$B, $$C] of any $T: select_from_index_1(
  array[$$A, $$B, $$C] of any $T: x, set of $$A: S) =
  array3d(1..card(S), index_set_2of3(x), index_set_3of3(x), [x[i, j, k] | i in S, j in index_set_2of3(x),
    k in index_set_3of3(x)]);
function array[int, $$B, $$C, $$D] of any $T: select_from_index_1(
  array[$$A, $$B, $$C, $$D] of any $T: x, set of $$A: S) =
  array4d(1..card(S), index_set_2of4(x), index_set_3of4(x), index_set_4of4(x), [x[i, j, k, l] | i in S,
    j in index_set_2of4(x), k in index_set_3of4(x), l in index_set_4of4(x)]);
function array[int, $$B, $$C, $$D, $$E] of any $T: select_from_index_1(
  array[$$A, $$B, $$C, $$D, $$E] of any $T: x, set of $$A: S) =
  array5d(1..card(S), index_set_2of5(x), index_set_3of5(x), index_set_4of5(x), index_set_5of5(x), [x[i, j, k,
    l, m] | i in S, j in index_set_2of5(x), k in index_set_3of5(x), l in index_set_4of5(x),
    m in index_set_5of5(x)]);
function array[int, $$B, $$C, $$D, $$E, $$F] of any $T: select_from_index_1(
  array[$$A, $$B, $$C, $$D, $$E, $$F] of any $T: x, set of $$A: S) =
  array6d(1..card(S), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x),
    index_set_6of6(x), [x[i, j, k, l, m, n] | i in S, j in index_set_2of6(x), k in index_set_3of6(x),
    l in index_set_4of6(x), m in index_set_5of6(x), n in index_set_6of6(x)]);
function array[$$A, int] of any $T: select_from_index_2(
  array[$$A, $$B] of any $T: x, set of $$B: S) =
  array2d(index_set_1of2(x), 1..card(S), [x[i, j] | i in index_set_1of2(x), j in S]);
function array[$$A, int, $$C] of any $T: select_from_index_2(
  array[$$A, $$B, $$C] of any $T: x, set of $$B: S) =
  array3d(index_set_1of3(x), 1..card(S), index_set_3of3(x), [x[i, j, k] | i in index_set_1of3(x), j in S,
    k in index_set_3of3(x)]);
function array[$$A, int, $$C, $$D] of any $T: select_from_index_2(
  array[$$A, $$B, $$C, $$D] of any $T: x, set of $$B: S) =
  array4d(index_set_1of4(x), 1..card(S), index_set_3of4(x), index_set_4of4(x), [x[i, j, k, l] |
    i in index_set_1of4(x), j in S, k in index_set_3of4(x), l in index_set_4of4(x)]);
function array[$$A, int, $$C, $$D, $$E] of any $T: select_from_index_2(
  array[$$A, $$B, $$C, $$D, $$E] of any $T: x, set of $$B: S) =
  array5d(index_set_1of5(x), 1..card(S), index_set_3of5(x), index_set_4of5(x), index_set_5of5(x), [x[i, j, k,
    l, m] | i in index_set_1of5(x), j in S, k in index_set_3of5(x), l in index_set_4of5(x),
    m in index_set_5of5(x)]);
function array[$$A, int, $$C, $$D, $$E, $$F] of any $T: select_from_index_2(
  array[$$A, $$B, $$C, $$D, $$E, $$F] of any $T: x, set of $$B: S) =
  array6d(index_set_1of6(x), 1..card(S), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x),
    index_set_6of6(x), [x[i, j, k, l, m, n] | i in index_set_1of6(x), j in S, k in index_set_3of6(x),
    l in index_set_4of6(x), m in index_set_5of6(x), n in index_set_6of6(x)]);
function array[$$A, $$B, int] of any $T: select_from_index_3(
  array[$$A, $$B, $$C] of any $T: x, set of $$C: S) =
  array3d(index_set_1of3(x), index_set_2of3(x), 1..card(S), [x[i, j, k] | i in index_set_1of3(x),
    j in index_set_2of3(x), k in S]);
function array[$$A, $$B, int, $$D] of any $T: select_from_index_3(
  array[$$A, $$B, $$C, $$D] of any $T: x, set of $$C: S) =
  array4d(index_set_1of4(x), index_set_2of4(x), 1..card(S), index_set_4of4(x), [x[i, j, k, l] |
    i in index_set_1of4(x), j in index_set_2of4(x), k in S, l in index_set_4of4(x)]);
function array[$$A, $$B, int, $$D, $$E] of any $T: select_from_index_3(
  array[$$A, $$B, $$C, $$D, $$E] of any $T: x, set of $$C: S) =
  array5d(index_set_1of5(x), index_set_2of5(x), 1..card(S), index_set_4of5(x), index_set_5of5(x), [x[i, j, k,
    l, m] | i in index_set_1of5(x), j in index_set_2of5(x), k in S, l in index_set_4of5(x),
    m in index_set_5of5(x)]);
function array[$$A, $$B, int, $$D, $$E, $$F] of any $T: select_from_index_3(
  array[$$A, $$B, $$C, $$D, $$E, $$F] of any $T: x, set of $$C: S) =
  array6d(index_set_1of6(x), index_set_2of6(x), 1..card(S), index_set_4of6(x), index_set_5of6(x),
    index_set_6of6(x), [x[i, j, k, l, m, n] | i in index_set_1of6(x), j in index_set_2of6(x), k in S,
    l in index_set_4of6(x), m in index_set_5of6(x), n in index_set_6of6(x)]);
function array[$$A, $$B, $$C, int] of any $T: select_from_index_4(
  array[$$A, $$B, $$C, $$D] of any $T: x, set of $$D: S) =
  array4d(index_set_1of4(x), index_set_2of4(x), index_set_3of4(x), 1..card(S), [x[i, j, k, l] |
    i in index_set_1of4(x), j in index_set_2of4(x), k in index_set_3of4(x), l in S]);
function array[$$A, $$B, $$C, int, $$E] of any $T: select_from_index_4(
  array[$$A, $$B, $$C, $$D, $$E] of any $T: x, set of $$D: S) =
  array5d(index_set_1of5(x), index_set_2of5(x), index_set_3of5(x), 1..card(S), index_set_5of5(x), [x[i, j, k,
    l, m] | i in index_set_1of5(x), j in index_set_2of5(x), k in index_set_3of5(x), l in S,
    m in index_set_5of5(x)]);
function array[$$A, $$B, $$C, int, $$E, $$F] of any $T: select_from_index_4(
  array[$$A, $$B, $$C, $$D, $$E, $$F] of any $T: x, set of $$D: S) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), 1..card(S), index_set_5of6(x),
    index_set_6of6(x), [x[i, j, k, l, m, n] | i in index_set_1of6(x), j in index_set_2of6(x),
    k in index_set_3of6(x), l in S, m in index_set_5of6(x), n in index_set_6of6(x)]);
function array[$$A, $$B, $$C, $$D, int] of any $T: select_from_index_5(
  array[$$A, $$B, $$C, $$D, $$E] of any $T: x, set of $$E: S) =
  array5d(index_set_1of5(x), index_set_2of5(x), index_set_3of5(x), index_set_4of5(x), 1..card(S), [x[i, j, k,
    l, m] | i in index_set_1of5(x), j in index_set_2of5(x), k in index_set_3of5(x), l in index_set_4of5(x),
    m in S]);
function array[$$A, $$B, $$C, $$D, int, $$F] of any $T: select_from_index_5(
  array[$$A, $$B, $$C, $$D, $$E, $$F] of any $T: x, set of $$E: S) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), 1..card(S),
    index_set_6of6(x), [x[i, j, k, l, m, n] | i in index_set_1of6(x), j in index_set_2of6(x),
    k in index_set_3of6(x), l in index_set_4of6(x), m in S, n in index_set_6of6(x)]);
function array[$$A, $$B, $$C, $$D, $$E, int] of any $T: select_from_index_6(
  array[$$A, $$B, $$C, $$D, $$E, $$F] of any $T: x, set of $$F: S) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x),
    1..card(S), [x[i, j, k, l, m, n] | i in index_set_1of6(x), j in index_set_2of6(x), k in index_set_3of6(x),
    l in index_set_4of6(x), m in index_set_5of6(x), n in S]);
