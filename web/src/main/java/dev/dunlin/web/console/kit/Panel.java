package dev.dunlin.web.console.kit;

import java.util.List;

/** A block under a heading, with buttons of its own. */
public record Panel(String heading, Object body, List<Ui.Button> actions) implements Block {
  public static Panel of(String heading, Object body, Ui.Button... actions) {
    return new Panel(heading, body, List.of(actions));
  }

  @Override
  public String template() {
    return "kit/panel";
  }
}
