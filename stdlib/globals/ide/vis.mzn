% Pictures of solutions in the MiniZinc IDE. Each function here is used as a whole output item: `output vis_bar(x);`.
% A trace tells the IDE which page to open, and the section of that name then carries each solution's data.

% For a page of your own: `output :: vis_server("page.html", user_data) data;`. It gives the name of the section.
function string: vis_server(string: file) = let { opt int: nothing = <> } in vis_server(file, nothing);
function string: vis_server(string: file, any $T: user_data) =
  let { string: section = "mzn_vis_" ++ show(next_count()) } in
  if trace_to_json_section(section, (url: file, userData: user_data)) then section else section endif;

% vis.html says what each kind of `layout` holds. The IDE finds it from the folder that --config-dirs names.
function ann: vis_draw(any $L: layout, any $T: data) :: internal =
  let { constraint output_to_json_section(vis_server("globals/ide/vis.html", layout), data) } in output_only;
function array[int] of string: vis_names(set of $$E: indices) :: internal = [show(i) | i in indices];

% With `is_series`, each solution adds a point to each series. Otherwise it is one series of points.
function ann: vis_plot(bool: is_joined, bool: is_series, array[int] of string: labels, string: x_label, string: y_label,
                       any $T: points) :: internal =
  vis_draw((kind: "plot", joined: is_joined, series: is_series, labels: labels, axes: [x_label, y_label]), points);

% Values over the time of the search.
function ann: vis_line(var $T: x, string: label) = vis_line([x], [label]);
function ann: vis_line(array[$$E] of var $T: x) = vis_line(array1d(x), vis_names(index_set(x)));
function ann: vis_line(array[$$E] of var $T: x, array[$$E] of string: series_labels) =
  vis_plot(true, true, array1d(series_labels), "time (ms)", "", (y: array1d(x)));

% The points of one solution.
function ann: vis_line(array[$$E] of var $T: x, array[$$E] of var $U: y, string: x_label, string: y_label) =
  vis_plot(true, false, [], x_label, y_label, (x: array1d(x), y: array1d(y)));
function ann: vis_scatter(array[$$E] of var $T: x, array[$$E] of var $U: y, string: x_label, string: y_label) =
  vis_plot(false, false, [], x_label, y_label, (x: array1d(x), y: array1d(y)));

% The points of all solutions so far.
function ann: vis_scatter_cumulative(var $T: x, var $U: y, string: x_label, string: y_label, string: series_label) =
  vis_scatter_cumulative([x], [y], x_label, y_label, [series_label]);
function ann: vis_scatter_cumulative(array[$$E] of var $T: x, array[$$E] of var $U: y, string: x_label, string: y_label) =
  vis_scatter_cumulative(array1d(x), array1d(y), x_label, y_label, vis_names(index_set(x)));
function ann: vis_scatter_cumulative(array[$$E] of var $T: x, array[$$E] of var $U: y, string: x_label, string: y_label,
                                     array[$$E] of string: series_labels) =
  vis_plot(false, true, array1d(series_labels), x_label, y_label, (x: array1d(x), y: array1d(y)));

% Bars lie, and columns stand. A matrix has a row for each series.
function ann: vis_bars(bool: stand, array[$X] of var $T: x, array[int] of string: series, array[int] of string: labels)
  :: internal = vis_draw((kind: "bars", stand: stand, series: series, labels: labels), array1d(x));
function ann: vis_bar(array[$$D] of var $T: x) = vis_bars(false, x, [""], vis_names(index_set(x)));
function ann: vis_bar(array[$$D] of var $T: x, array[$$D] of string: data_labels) =
  vis_bars(false, x, [""], array1d(data_labels));
function ann: vis_bar(array[$$S, $$D] of var $T: x) =
  vis_bars(false, x, vis_names(index_set_1of2(x)), vis_names(index_set_2of2(x)));
function ann: vis_bar(array[$$S, $$D] of var $T: x, array[$$S] of string: series_labels, array[$$D] of string: data_labels) =
  vis_bars(false, x, array1d(series_labels), array1d(data_labels));
function ann: vis_column(array[$$D] of var $T: x) = vis_bars(true, x, [""], vis_names(index_set(x)));
function ann: vis_column(array[$$D] of var $T: x, array[$$D] of string: data_labels) =
  vis_bars(true, x, [""], array1d(data_labels));
function ann: vis_column(array[$$S, $$D] of var $T: x) =
  vis_bars(true, x, vis_names(index_set_1of2(x)), vis_names(index_set_2of2(x)));
function ann: vis_column(array[$$S, $$D] of var $T: x, array[$$S] of string: series_labels,
                         array[$$D] of string: data_labels) =
  vis_bars(true, x, array1d(series_labels), array1d(data_labels));

% Tasks, each in a row of its own.
function ann: vis_gantt(array[$$E] of var int: start, array[$$E] of var int: dur) =
  vis_gantt(array1d(start), array1d(dur), vis_names(index_set(start)));
function ann: vis_gantt(array[$$E] of var int: start, array[$$E] of var int: dur, array[$$E] of string: labels) =
  vis_gantt(array1d(start), array1d(dur), array1d(labels), ["" | label in labels]);
function ann: vis_gantt(array[$$E] of var int: start, array[$$E] of var int: dur, array[$$E] of string: labels,
                        array[$$E] of string: colors) =
  vis_draw((kind: "tasks", labels: array1d(labels), colours: array1d(colors)), (start: array1d(start), length: array1d(dur)));

% The nodes `ns` and the edges `es` of a graph. The `_highlight` forms show the rest of it faintly.
function ann: vis_subgraph(bool: is_directed, bool: shows_rest, array[int] of string: nodes, array[$$E] of $$N: from,
                           array[$$E] of $$N: to, array[int] of string: edges, array[$$N] of var bool: ns,
                           array[$$E] of var bool: es) :: internal =
  let { int: first = min(index_set(ns)) } in
  vis_draw((kind: "graph", directed: is_directed, rest: shows_rest, nodes: nodes, edges: edges,
            from: [n - first | n in from], to: [n - first | n in to]), (nodes: array1d(ns), edges: array1d(es)));

function ann: vis_graph(
  array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(false, false, vis_names(index_set(ns)), from, to, vis_names(index_set(es)), ns, es);
function ann: vis_graph(
  array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$E] of string: edge_labels,
  array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(false, false, vis_names(index_set(ns)), from, to, array1d(edge_labels), ns, es);
function ann: vis_graph(
  array[$$N] of string: node_labels, array[$$E] of $$N: from, array[$$E] of $$N: to,
  array[$$E] of string: edge_labels, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(false, false, array1d(node_labels), from, to, array1d(edge_labels), ns, es);

function ann: vis_graph_highlight(
  array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(false, true, vis_names(index_set(ns)), from, to, vis_names(index_set(es)), ns, es);
function ann: vis_graph_highlight(
  array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$E] of string: edge_labels,
  array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(false, true, vis_names(index_set(ns)), from, to, array1d(edge_labels), ns, es);
function ann: vis_graph_highlight(
  array[$$N] of string: node_labels, array[$$E] of $$N: from, array[$$E] of $$N: to,
  array[$$E] of string: edge_labels, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(false, true, array1d(node_labels), from, to, array1d(edge_labels), ns, es);

function ann: vis_digraph(
  array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(true, false, vis_names(index_set(ns)), from, to, vis_names(index_set(es)), ns, es);
function ann: vis_digraph(
  array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$E] of string: edge_labels,
  array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(true, false, vis_names(index_set(ns)), from, to, array1d(edge_labels), ns, es);
function ann: vis_digraph(
  array[$$N] of string: node_labels, array[$$E] of $$N: from, array[$$E] of $$N: to,
  array[$$E] of string: edge_labels, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(true, false, array1d(node_labels), from, to, array1d(edge_labels), ns, es);

function ann: vis_digraph_highlight(
  array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(true, true, vis_names(index_set(ns)), from, to, vis_names(index_set(es)), ns, es);
function ann: vis_digraph_highlight(
  array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$E] of string: edge_labels,
  array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(true, true, vis_names(index_set(ns)), from, to, array1d(edge_labels), ns, es);
function ann: vis_digraph_highlight(
  array[$$N] of string: node_labels, array[$$E] of $$N: from, array[$$E] of $$N: to,
  array[$$E] of string: edge_labels, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  vis_subgraph(true, true, array1d(node_labels), from, to, array1d(edge_labels), ns, es);

% Objects in the plane. Each has one of the shapes, and a shape is a set of rectangles.
function ann: vis_geost_2d(array[$$E] of int: rect_x, array[$$E] of int: rect_y, array[$$E] of int: rect_dx,
                           array[$$E] of int: rect_dy, array[$$K] of set of $$E: shape, array[$$T] of var int: x,
                           array[$$T] of var int: y, array[$$T] of var $$K: kind) =
  let { int: first_rectangle = min(index_set(rect_x)); int: first_shape = min(index_set(shape)) } in
  vis_draw((kind: "shapes", rectangles: [(rect_x[r], rect_y[r], rect_dx[r], rect_dy[r]) | r in index_set(rect_x)],
            shapes: [{r - first_rectangle | r in rectangles} | rectangles in shape]),
           (x: array1d(x), y: array1d(y), shape: [k - first_shape | k in kind]));
function ann: vis_geost_2d(array[$$E, int] of int: rect_size, array[$$E, int] of int: rect_offset,
                           array[$$K] of set of $$E: shape, array[$$T, int] of var int: x, array[$$T] of var $$K: kind) =
  vis_geost_2d(rect_offset[.., 1], rect_offset[.., 2], rect_size[.., 1], rect_size[.., 2], shape, x[.., 1], x[.., 2], kind);
function ann: vis_geost_2d(array[$$E] of tuple(int, int): rect_size, array[$$E] of tuple(int, int): rect_offset,
                           array[$$K] of set of $$E: shape, array[$$T] of tuple(var int, var int): x,
                           array[$$T] of var $$K: kind) =
  vis_geost_2d(unzip(rect_offset).1, unzip(rect_offset).2, unzip(rect_size).1, unzip(rect_size).2, shape, unzip(x).1,
               unzip(x).2, kind);
