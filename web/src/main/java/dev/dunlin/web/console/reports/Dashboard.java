package dev.dunlin.web.console.reports;

import dev.dunlin.web.console.kit.Block;
import dev.dunlin.web.console.kit.Panel;
import dev.dunlin.web.console.kit.Ui;
import java.util.List;

/** The body of Home. */
public record Dashboard(
    ReportFilter filter,
    Trend revenue,
    List<Ui.Figure> movements,
    List<Trend> flows,
    AttentionList attention,
    Panel payments)
    implements Block {
  @Override
  public String template() {
    return "reports/dashboard";
  }
}
