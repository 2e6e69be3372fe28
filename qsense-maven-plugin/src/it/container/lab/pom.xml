<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>sample</groupId>
    <artifactId>container</artifactId>
    <version>1</version>
  </parent>
  <artifactId>lab</artifactId>
  <packaging>pom</packaging>
</project>
