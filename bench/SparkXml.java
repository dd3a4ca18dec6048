import static org.apache.spark.sql.functions.col;

import org.apache.spark.sql.SparkSession;

/** Sorts `people` with Spark's own XML source, given the schema: SparkXml IN OUT. */
public final class SparkXml {
  private SparkXml() {}

  public static void main(String[] arguments) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.log.level", "ERROR")
            .getOrCreate();
    spark
        .read()
        .format("xml")
        .option("rowTag", "person")
        .schema(
            "_id string, _active string, firstname string, lastname string, age int,"
                + " address struct<city: string, zip: string>, note string")
        .load(arguments[0])
        .orderBy(col("lastname"), col("firstname"), col("age").desc())
        .write()
        .mode("overwrite")
        .format("xml")
        .option("rowTag", "person")
        .save(arguments[1]);
    spark.stop();
  }
}
