package dev.dunlin.web.console.submission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.FormState;
import dev.dunlin.web.console.request.Parameters;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class FormMergeTest {
  private static final ZoneId UTC = ZoneId.of("UTC");

  @Test
  void theSameChangeByBothIsNoClash() {
    FormMerge merge = merge(form -> form.text("a", ""), Map.of("a", "1"), "a=+2", Map.of("a", "2"));

    assertThat(merge.hasClash()).isFalse();
  }

  @Test
  void aLineBreakThatTheBrowserDropsIsNoEdit() {
    FormMerge merge =
        merge(form -> form.text("a", ""), Map.of("a", "x\ny"), "a=xy", Map.of("a", "z"));

    assertThat(merge.hasClash()).isFalse();
    assertThat(merge.values().first("a")).isEqualTo("z");
  }

  @Test
  void eachTickIsMergedByItself() {
    FormMerge merge =
        merge(
            form -> form.checkboxes("ids", "", Map.of()),
            Map.of("ids", List.of("a", "b", "c")),
            "ids=a&ids=b&ids=mine",
            Map.of("ids", List.of("b", "c", "theirs")));

    assertThat(merge.hasClash()).isFalse();
    assertThat(merge.values().all("ids")).containsExactly("b", "theirs", "mine");
  }

  @Test
  void onlyAKeyThatBothChangedClashes() {
    FormMerge merge =
        merge(
            form -> form.json("m", ""),
            Map.of("m", Map.of("a", 1, "b", 1, "c", Map.of("d", 1))),
            "m={\"a\":2,\"b\":2,\"c\":{\"d\":1,\"e\":1}}",
            Map.of("m", Map.of("a", 3, "c", Map.of("d", 2))));

    assertThat(merge.clashes())
        .containsEntry("m", "Someone else changed “a” to 3, and removed “b”.");
    assertThat(merge.values().first("m"))
        .isEqualToIgnoringWhitespace("{\"a\":2,\"b\":2,\"c\":{\"d\":2,\"e\":1}}");
  }

  @Test
  void jsonThatCannotBeReadIsRefusedBeforeItIsMerged() {
    assertThatThrownBy(
            () -> merge(form -> form.json("m", ""), Map.of(), "m={", Map.of("m", Map.of("a", 1))))
        .hasMessageStartingWith("m must be a JSON object");
  }

  @Test
  void theirChoiceDoesNotHideMyEdit() {
    FormMerge merge =
        merge(
            form ->
                form.radios("how", "", Form.options("auto", "Charge: at once", "send", "Send"))
                    .number("days", "")
                    .onlyIf("how", "send"),
            Map.of("how", "send", "days", 30),
            "days=10",
            Map.of("how", "auto", "days", 30));

    assertThat(merge.clashes())
        .containsOnly(Map.entry("how", "Someone else changed this to “Charge”."));
    assertThat(merge.values().first("how")).isEqualTo("send");
  }

  @Test
  void aListWithoutIdsClashesAsAWhole() {
    FormMerge merge =
        merge(
            form -> form.text("rows[0].a", "").text("rows[1].a", ""),
            Map.of("rows", List.of(Map.of("a", "1"))),
            "rows[1].a=mine",
            Map.of("rows", List.of(Map.of("a", "2"))));

    assertThat(merge.clashes()).containsOnlyKeys("rows[0].a");
  }

  @Test
  void aRowIsMergedByFieldOnlyWhileItHasTheSameId() {
    Parameters typed = typed(item("one", "basic"), "items[0].quantity=5");

    FormMerge same = FormMerge.of(item("one", "pro"), typed, UTC);
    assertThat(same.hasClash()).isFalse();
    assertThat(same.values().first("items[0].price")).isEqualTo("pro");
    assertThat(FormMerge.of(item("two", "pro"), typed, UTC).clashes())
        .containsOnlyKeys("items[0].price");
  }

  private static Form item(String id, String price) {
    return Form.titled("")
        .from(Map.of("items", List.of(Map.of("price", price, "quantity", 1))))
        .fixed("items[0].id", id)
        .text("items[0].price", "")
        .number("items[0].quantity", "");
  }

  private static FormMerge merge(
      UnaryOperator<Form> fields, Object start, String edits, Object now) {
    return FormMerge.of(
        fields.apply(Form.titled("").from(now)),
        typed(fields.apply(Form.titled("").from(start)), edits),
        UTC);
  }

  private static Parameters typed(Form opened, String edits) {
    Map<String, List<String>> values =
        new LinkedHashMap<>(FormState.fresh(opened, UTC, "").values().values());
    values.putAll(Parameters.parse(edits).values());
    return new Parameters(values);
  }
}
