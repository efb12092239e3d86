WITH RECURSIVE counter (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < ?1)
INSERT INTO entries (id, text)
SELECT n, format(
  '%s %s at mile %d',
  CASE n % 5 WHEN 0 THEN 'Sighted' WHEN 1 THEN 'Passed' WHEN 2 THEN 'Hailed' WHEN 3 THEN 'Sketched' ELSE 'Avoided' END,
  CASE n % 7 WHEN 0 THEN 'a whale' WHEN 1 THEN 'a lighthouse' WHEN 2 THEN 'an iceberg' WHEN 3 THEN 'a schooner'
    WHEN 4 THEN 'an albatross' WHEN 5 THEN 'a reef' ELSE 'a trawler' END,
  n * 3
)
FROM counter
