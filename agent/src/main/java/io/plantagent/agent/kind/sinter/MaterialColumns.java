package io.plantagent.agent.kind.sinter;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.WantedColumns;
import io.plantagent.solvers.sinter.Material;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The columns of a materials table, and the Chinese headers that need no mapping. */
final class MaterialColumns {
  static final String MOISTURE = "moisture";
  static final String LOI = "LOI";

  private static final List<String> ANALYSES = List.of(MOISTURE, LOI, Material.IRON);

  /** By our names alone. */
  static final WantedColumns OWN =
      WantedColumns.columns("name", "price", MOISTURE)
          .andIfPresent(LOI, Material.IRON, "group", "min", "max", "groupMin", "groupMax")
          .usuallyWith(LOI, Material.IRON)
          .andOthers();

  private static final Map<String, List<String>> CHINESE =
      Map.of(
          "name",
          words("名称 原料 原料名称 原料名 物料 物料名称 物料名 材料 材料名称", "原燃料 原燃料名称 品名 品种 料种 矿种 矿粉名称 煤种 名稱"),
          "price",
          words("单价 价格 原料单价 原料价格 湿基单价 湿基价格 湿吨价", "到厂价 到厂单价 进厂价 采购价 采购单价 單價 價格"),
          MOISTURE,
          words("水分 水份 含水 含水率 含水量 水分含量 全水 全水分"),
          LOI,
          words("烧损 烧损率 烧损量 烧失 烧失量 烧失率 灼减 灼减量 燒損"),
          Material.IRON,
          words("全铁 全铁含量 全铁品位 铁品位 含铁量 品位 全鐵"),
          "group",
          words("类别 分类 分组 组别 原料类别 物料类别 類別"),
          "min",
          words("下限 下限值 配比下限 比例下限 最小配比 最低配比 最小比例 最低比例"),
          "max",
          words("上限 上限值 配比上限 比例上限 最大配比 最高配比 最大比例 最高比例"),
          "groupMin",
          words("组内下限 组内配比下限 组内最小配比"),
          "groupMax",
          words("组内上限 组内配比上限 组内最大配比"));

  private MaterialColumns() {}

  private static List<String> words(String... lines) {
    return List.of(String.join(" ", lines).split(" "));
  }

  /** A header that the model uses as an assay or a property is not taken for a limit or a group. */
  static WantedColumns withChineseHeaders(Collection<String> named) {
    Map<String, List<String>> headers = new HashMap<>(CHINESE);
    headers.replaceAll(
        (ours, words) ->
            ANALYSES.contains(ours)
                ? words
                : words.stream().filter(word -> !named.contains(word)).toList());
    return OWN.alsoHeaded(headers);
  }

  /** Our name for moisture, LOI or TFe in any spelling; any other name as it is. */
  static String ourName(String written) {
    return ANALYSES.stream()
        .filter(
            ours ->
                DataTable.sameName(ours, written)
                    || CHINESE.getOrDefault(ours, List.of()).contains(written.strip()))
        .findFirst()
        .orElse(written);
  }

  static boolean isOwn(String name) {
    return Stream.concat(OWN.required().stream(), OWN.optional().stream())
        .anyMatch(ours -> DataTable.sameName(ours, name));
  }
}
