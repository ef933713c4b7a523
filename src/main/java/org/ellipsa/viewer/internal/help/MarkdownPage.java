package org.ellipsa.viewer.internal.help;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.parser.Parser;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One page of Markdown as JavaFX nodes. HTML in it is left out. */
final class MarkdownPage extends VBox {
  private static final double PICTURE_WIDTH = 800;

  /** A column's share of a table grows with its longest cell, between these counts of letters. */
  private static final int NARROWEST = 10;

  private static final int WIDEST = 60;

  private final Path file;
  private final Consumer<String> follow;
  private final Map<String, Region> headings = new HashMap<>();

  /** {@code follow} hears of a click on a link, with its destination. */
  MarkdownPage(String markdown, Path file, Consumer<String> follow) {
    this.file = file;
    this.follow = follow;
    getStyleClass().add("markdown");
    addBlocks(
        Parser.builder().extensions(List.of(TablesExtension.create())).build().parse(markdown),
        this);
  }

  /** The heading with an anchor as GitHub makes them; null if there is none. */
  @Nullable Region heading(String anchor) {
    return headings.get(anchor);
  }

  private VBox addBlocks(Node parent, VBox into) {
    children(parent).stream()
        .flatMap(block -> Stream.ofNullable(block(block)))
        .forEach(into.getChildren()::add);
    return into;
  }

  private @Nullable Region block(Node block) {
    if (block instanceof Heading heading) {
      TextFlow line =
          Controls.styled(flow(heading, List.of("bold")), "h" + Math.min(3, heading.getLevel()));
      headings.put(
          plain(heading)
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^\\p{L}\\p{N} _-]", "")
              .replace(' ', '-'),
          line);
      return line;
    } else if (block instanceof Paragraph) {
      return flow(block, List.of());
    } else if (block instanceof FencedCodeBlock fenced) {
      return code(fenced.getLiteral());
    } else if (block instanceof IndentedCodeBlock indented) {
      return code(indented.getLiteral());
    } else if (block instanceof ListBlock) {
      return list(block);
    } else if (block instanceof TableBlock) {
      return table(block);
    }
    return block instanceof BlockQuote
        ? addBlocks(block, Controls.styled(new VBox(), "quote"))
        : null;
  }

  private Region list(Node list) {
    VBox items = Controls.styled(new VBox(), "list");
    for (Node item : children(list)) {
      String mark =
          list instanceof OrderedList ordered
              ? (ordered.getMarkerStartNumber() + items.getChildren().size()) + "."
              : "•";
      items
          .getChildren()
          .add(
              new HBox(
                  Controls.styled(new Label(mark), "mark"),
                  Controls.stretched(addBlocks(item, new VBox()))));
    }
    return items;
  }

  private Region table(Node table) {
    GridPane grid = Controls.styled(new GridPane(), "table");
    List<List<Node>> rows =
        children(table).stream()
            .flatMap(part -> children(part).stream())
            .map(MarkdownPage::children)
            .toList();
    int[] widths = new int[rows.get(0).size()];
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < widths.length; column++) {
        TableCell cell = (TableCell) rows.get(row).get(column);
        grid.add(
            Controls.styled(flow(cell, cell.isHeader() ? List.of("bold") : List.of()), "entry"),
            column,
            row);
        widths[column] =
            (int) Numbers.clamp(plain(cell).length(), Math.max(NARROWEST, widths[column]), WIDEST);
      }
    }
    for (int width : widths) {
      ColumnConstraints column = new ColumnConstraints();
      column.setPercentWidth(100.0 * width / IntStream.of(widths).sum());
      grid.getColumnConstraints().add(column);
    }
    return grid;
  }

  private static Region code(String literal) {
    String text = literal.stripTrailing();
    WindowAction copy =
        new WindowAction(
            "Copy",
            () -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text)));
    return Controls.styled(
        new HBox(
            Controls.stretched(new TextFlow(Controls.styled(new Text(text), "words", "code"))),
            copy.iconButton(Feather.COPY)),
        "listing");
  }

  private TextFlow flow(Node parent, List<String> styles) {
    TextFlow flow = new TextFlow();
    addInline(parent, styles, null, flow);
    return flow;
  }

  private void addInline(Node parent, List<String> styles, @Nullable String link, TextFlow flow) {
    for (Node node : children(parent)) {
      if (node instanceof Image image) {
        flow.getChildren().add(picture(image));
      } else if (node instanceof Link inner) {
        addInline(node, with(styles, "link"), inner.getDestination(), flow);
      } else if (node instanceof Emphasis || node instanceof StrongEmphasis) {
        addInline(node, with(styles, node instanceof Emphasis ? "italic" : "bold"), link, flow);
      } else {
        Text text = Controls.styled(new Text(literal(node)), "words");
        text.getStyleClass().addAll(node instanceof Code ? with(styles, "code") : styles);
        if (link != null) {
          text.setPickOnBounds(true);
          text.setOnMouseClicked(event -> follow.accept(link));
        }
        flow.getChildren().add(text);
      }
    }
  }

  /** Only from beside the page: nothing is fetched. */
  private ImageView picture(Image image) {
    String name = image.getDestination();
    ImageView view =
        name.contains(":")
            ? new ImageView()
            : new ImageView(file.resolveSibling(name).toUri().toString());
    view.setPreserveRatio(true);
    view.setFitWidth(
        view.getImage() == null ? 0 : Math.min(PICTURE_WIDTH, view.getImage().getWidth()));
    view.setAccessibleText(plain(image));
    return view;
  }

  private static String literal(Node node) {
    if (node instanceof org.commonmark.node.Text text) {
      return text.getLiteral();
    }
    if (node instanceof Code code) {
      return code.getLiteral();
    }
    return node instanceof SoftLineBreak ? " " : node instanceof HardLineBreak ? "\n" : "";
  }

  private static String plain(Node node) {
    return literal(node)
        + children(node).stream().map(MarkdownPage::plain).collect(Collectors.joining());
  }

  private static List<Node> children(Node parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext).toList();
  }

  private static List<String> with(List<String> styles, String another) {
    return Stream.concat(styles.stream(), Stream.of(another)).toList();
  }
}
