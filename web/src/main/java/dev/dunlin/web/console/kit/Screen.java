package dev.dunlin.web.console.kit;

import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A page: its heading and buttons, a main column, and perhaps a narrow one beside it. */
public final class Screen implements Reply {
  private final String title;
  private final List<Object> badges = new ArrayList<>();
  private final List<Ui.Button> buttons = new ArrayList<>();
  private final List<Ui.Button> menu = new ArrayList<>();
  private final List<Ui.Anchor> tabs = new ArrayList<>();
  private final List<Object> main = new ArrayList<>();
  private final List<Object> aside = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private Ui.@Nullable Anchor parent;
  private @Nullable Object subtitle;
  private boolean isLive;

  private Screen(String title) {
    this.title = title;
  }

  public static Screen titled(String title) {
    return new Screen(title);
  }

  /** The list that this is one of. */
  public Screen under(String label, String path) {
    parent = Ui.link(label, path);
    return this;
  }

  public Screen subtitle(@Nullable Object value) {
    subtitle = value;
    return this;
  }

  public Screen badge(@Nullable Object badge) {
    return into(badges, badge);
  }

  public Screen primary(String label, String path) {
    return into(buttons, Ui.button(label, path).primary());
  }

  public Screen button(String label, String path) {
    return into(buttons, Ui.button(label, path));
  }

  /** A rarer action, in the menu beside the buttons. */
  public Screen more(String label, String path) {
    return into(menu, Ui.button(label, path));
  }

  public Screen danger(String label, String path) {
    return into(menu, Ui.button(label, path).danger());
  }

  /** One of a set of sibling pages. */
  public Screen tab(String label, String path) {
    return into(tabs, Ui.link(label, path));
  }

  /** Null adds nothing. */
  public Screen add(@Nullable Object block) {
    return into(main, block);
  }

  public Screen add(String heading, Object block, Ui.Button... actions) {
    return add(Panel.of(heading, block, actions));
  }

  public Screen aside(String heading, Object block, Ui.Button... actions) {
    return into(aside, Panel.of(heading, block, actions));
  }

  /** Puts an error above everything else. */
  public Screen warn(String message) {
    return into(warnings, message);
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The filters of its list, whose labels a refusal of one is worded with. */
  public Form filtersAsForm() {
    Form form = Form.titled(title);
    for (Object block : main) {
      if (block instanceof Listing<?> list) {
        list.filters().forEach(filter -> form.text(filter.name(), filter.label()));
      }
    }
    return form;
  }

  /** While this holds, the page refreshes itself. */
  public Screen liveWhile(boolean isChanging) {
    isLive = isChanging;
    return this;
  }

  public Screen when(boolean condition, Consumer<Screen> additions) {
    if (condition) {
      additions.accept(this);
    }
    return this;
  }

  public String title() {
    return title;
  }

  public Ui.@Nullable Anchor parent() {
    return parent;
  }

  public @Nullable Object shownSubtitle() {
    return subtitle;
  }

  public List<Object> badges() {
    return badges;
  }

  public List<Ui.Button> buttons() {
    return buttons;
  }

  public List<Ui.Button> menu(Visit visit) {
    return menu.stream().filter(button -> visit.may(button.path())).toList();
  }

  public List<Ui.Anchor> tabs(Visit visit) {
    return tabs.stream().filter(tab -> visit.may(tab.path())).toList();
  }

  public List<Object> mainColumn() {
    return main;
  }

  public List<Object> sideColumn() {
    return aside;
  }

  public boolean isLive() {
    return isLive;
  }

  private <T> Screen into(List<T> list, @Nullable T value) {
    if (value != null) {
      list.add(value);
    }
    return this;
  }
}
