<?xml version="1.0" encoding="UTF-8"?>
<!-- No parent and no Java: copy this file, put your studies in src/studies, and it is your own project. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.qsense</groupId>
  <artifactId>reproductions</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>io.qsense</groupId>
        <artifactId>qsense-maven-plugin</artifactId>
        <version>0.1.0</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The studies are this project's tests: `mvn verify` runs them, and -DskipTests skips them. -->
    <profile>
      <id>reproduce</id>
      <activation>
        <property>
          <name>skipTests</name>
          <value>!true</value>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>io.qsense</groupId>
            <artifactId>qsense-maven-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>reproduce</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
