<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>sample</groupId>
  <artifactId>container</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <modules>
    <module>lab</module>
  </modules>
  <build>
    <plugins>
      <plugin>
        <groupId>io.qsense</groupId>
        <artifactId>qsense-maven-plugin</artifactId>
        <version>@project.version@</version>
        <configuration>
          <studyDirectory>${session.executionRootDirectory}/studies</studyDirectory>
          <jdkToolchain>
            <vendor>${vendor}</vendor>
          </jdkToolchain>
          <!-- Java keeps the fonts that it once found in the home folder. -->
          <jvmArguments>-Duser.home=target</jvmArguments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
