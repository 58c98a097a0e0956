// The HTML report of `compare`, in a browser.
#include "workbench.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

/// Runs `script` at the end of report.html, and gives the page that it leaves.
std::string page_after(const Folder& folder, const std::string& script) {
  folder.write("page.html", folder.read("report.html") + "<script>" + script + "</script>");
  const Run browser = folder.shell(
      "timeout 300 chromium --headless --no-sandbox --disable-gpu --disable-background-networking "
      "--host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir=profile --window-size=1000,800 --dump-dom "
      "\"file://$PWD/page.html\"");
  INFO(browser.err);
  REQUIRE(browser.status == 0);
  return browser.out;
}

TEST_CASE("the report keeps model text as text, and a click shows each target's whole derivation",
          "[compare][browser]") {
  const Folder folder;
  const std::string name(150, 'w');
  folder.write("m.mzn", permutation + "constraint q[1] * " + name +
                            " < q[2]; % </code><script>document.title = 'ran'</script><img src=x> &lt;\n"
                            "var 1..3: " +
                            name + ";\n");
  REQUIRE(folder.rewrite("compare -D n=4 m.mzn -o report.html").status == 0);
  CHECK(count_matches(folder.read("report.html"), "<script|<img|<link|href=|url\\(|@import") == 0);
  CHECK_THAT(page_after(folder, R"(
    const line = document.querySelector('details[data-line="6"]');
    const isShown = () => line.querySelector('pre').checkVisibility();
    if (line.open) line.querySelector('summary').click();
    const before = isShown();
    line.querySelector('summary').click();
    const fits = box => box.scrollWidth <= box.clientWidth;
    document.body.textContent = ['seen', before, isShown(), [...line.querySelectorAll('h3')].map(h => h.textContent),
      [...line.querySelectorAll('pre'), document.documentElement].every(fits), document.title != 'ran',
      line.querySelector('code').textContent.includes("'ran'<" + "/script><img src=x> &lt;"),
      document.querySelector('.bar').offsetWidth > 0].join(' ');)"),
             Contains("seen false true cp,linear,sat,pb,smt true true true true"));
}

TEST_CASE("the report for many instances has a cactus plot, and tables that sort", "[compare][browser]") {
  const Folder folder;
  folder.write("m.mzn", permutation);
  // n(n - 1)/2 constraints: 10, 3 and 105, which as text would sort otherwise.
  folder.write("a.dzn", "n = 5;");
  folder.write("<b>.dzn", "n = 3;");
  folder.write("c.dzn", "n = ;");
  folder.write("d.dzn", "n = 15;");
  REQUIRE(
      folder.rewrite("compare --target cp/std --target cp m.mzn a.dzn '<b>.dzn' c.dzn d.dzn -o report.html")
          .status == 1);
  CHECK_THAT(page_after(folder, R"(
    const table = document.querySelectorAll('.sortable')[2];
    const afterClick = () => {
      table.querySelectorAll('button')[1].click();
      return [...table.tBodies[0].rows].map(row => row.cells[1].textContent);
    };
    const rises = line => [...line.points].every((p, i, all) => i == 0 || (p.x > all[i - 1].x && p.y <= all[i - 1].y));
    const lines = [...document.querySelectorAll('.plot polyline')];
    document.body.textContent = ['seen', afterClick(), afterClick(), lines.map(line => line.points.length),
      lines.every(rises), lines[0].getBoundingClientRect().width > 100, document.querySelectorAll('.plots b').length].join(' ');)"),
             Contains("seen 3,10,105,error 105,10,3,error 3,3 true true 0"));
}

}  // namespace
}  // namespace rewrite::test
