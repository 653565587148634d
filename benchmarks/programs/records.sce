// Records in a list and in a struct, and a report in text.
answer = 0;
for round = 1:100
  items = list();
  for k = 1:40
    item = struct("name", "p" + string(k), "value", k^2, "p", poly([k 1], "x", "c"));
    item.value = item.value + round; item.tags = [k round];
    items($+1) = item;
  end
  total = 0; report = "";
  for k = 1:size(items)
    items(k).value = items(k).value/2;
    total = total + items(k).p*items(k).tags(1);
    if length(items(k).name) > 2 then report = report + msprintf("%s=%d ", items(k).name, k); end
  end
  answer = answer + coeff(total, 0) + length(report) + items(7).value;
end
