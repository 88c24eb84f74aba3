import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.MissingResourceException;
import javax.xml.XMLConstants;
import javax.xml.catalog.CatalogFeatures;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.SAXException;

/**
 * Judges suites file by file with the JDK's Xerces, and prints each file that is not what its folder says.
 *
 * <p>Usage: java JudgeSuites.java JOBS.tsv, where a line is a folder that holds valid/ and invalid/, a schema, and a
 * catalog or "-". The yardstick's Judge.java cannot do this, since it stops at a case's first invalid document.
 */
public class JudgeSuites {
  public static void main(String[] args) throws Exception {
    System.setProperty("jdk.xml.maxOccurLimit", "0");
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      String[] field = line.split("\t");
      SchemaFactory factory = SchemaFactory.newDefaultInstance();
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "file");
      if (!field[2].equals("-")) {
        factory.setProperty(CatalogFeatures.Feature.FILES.getPropertyName(), Path.of(field[2]).toUri().toString());
        factory.setProperty(CatalogFeatures.Feature.RESOLVE.getPropertyName(), "continue");
      }
      Schema schema = factory.newSchema(new File(field[1]));
      for (String suite : new String[] {"valid", "invalid"}) {
        for (File document : new File(field[0], suite).listFiles((dir, name) -> name.endsWith(".xml"))) {
          String problem = problemIn(document, schema);
          if (suite.equals("valid") != (problem == null)) System.out.println(document + ": " + (problem == null ? "valid" : problem));
        }
      }
    }
  }

  static String problemIn(File document, Schema schema) throws Exception {
    var validator = schema.newValidator();
    validator.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    validator.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
    try {
      validator.validate(new StreamSource(document));
      return null;
    } catch (SAXException | MissingResourceException e) {
      // JDK 17 lacks the text of one of its validation errors, and throws the second while it reports that error.
      return e.getMessage().replaceAll("\\s+", " ");
    }
  }
}
